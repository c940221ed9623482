import { z } from "zod";

// Apart from `ObjectRef` itself, since loading zod would slow the start of every build.
export const objectRefSchema = z.object({ modelId: z.uuid(), key: z.string().min(1).max(128) });
