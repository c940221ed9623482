import { z } from "zod";
import { vec3Schema } from "@/core/viewpoints/viewpoint";
import { type Task, timeSchema } from "./task";

/** Links each task to the objects whose property has the task's code, or its name, as its value. */
export const linkRuleSchema = z.object({ field: z.string().min(1).max(2000), equals: z.enum(["code", "name"]) });

/** Where a moving model stands at a time, against where it rests. It turns about the vertical through `pivot`. */
const keyframeSchema = z.object({ time: timeSchema, offset: vec3Schema, degrees: z.number().min(-36_000).max(36_000) });

/** A crane or a truck is a model of its own, and so has its own tree. It is there from its first keyframe to its last. */
export const motionSchema = z.object({
  modelId: z.uuid(),
  pivot: vec3Schema,
  keyframes: z
    .array(keyframeSchema)
    .max(10_000)
    .transform((keyframes) =>
      [...new Map(keyframes.map((each) => [each.time, each])).values()].sort((a, b) => a.time - b.time),
    ),
});

export type LinkRule = z.infer<typeof linkRuleSchema>;
export type Keyframe = z.infer<typeof keyframeSchema>;
export type Motion = z.infer<typeof motionSchema>;

export interface Schedule {
  readonly id: string;
  readonly name: string;
  readonly tasks: readonly Task[];
  readonly rule: LinkRule | null;
  readonly motions: readonly Motion[];
}
