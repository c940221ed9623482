import { router } from "@/server/http/trpc";

export const objectsRouter = router({});
