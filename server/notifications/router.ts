import { router } from "@/server/http/trpc";

export const notificationsRouter = router({});
