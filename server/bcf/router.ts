import { router } from "@/server/http/trpc";

export const bcfRouter = router({});
