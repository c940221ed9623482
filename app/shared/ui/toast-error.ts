import { errorMessage } from "@/app/shared/api/errors";
import { toast } from "./toast";

/** For the failure of work that no form or panel waits for: `work.catch(toastError)`. */
export function toastError(error: unknown): void {
  toast(errorMessage(error), { tone: "danger" });
}
