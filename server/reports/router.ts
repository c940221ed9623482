import { router } from "@/server/http/trpc";

export const reportsRouter = router({});
