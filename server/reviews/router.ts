import { router } from "@/server/http/trpc";

export const reviewsRouter = router({});
