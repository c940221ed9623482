import { router } from "@/server/http/trpc";

export const viewsRouter = router({});
