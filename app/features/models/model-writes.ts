import { refresh, trpc } from "@/app/shared/api/client";

/** Mutation options. The writer does not wait for the project room, which may be reconnecting. */
export const refreshingModels = { onSuccess: (): Promise<void> => refresh(trpc.models.list) };
