import { router } from "@/server/http/trpc";

export const issuesRouter = router({});
