import { z } from "zod";

const LARGEST_METRES = 1e8;

const coordinate = z.number().min(-LARGEST_METRES).max(LARGEST_METRES);
const vector = z.tuple([coordinate, coordinate, coordinate]).readonly();
const side = z.number().min(0.001).max(10_000);
const keys = z.array(z.string().min(1).max(128)).min(1).max(10_000);
const degrees = z.number().min(-360).max(360);

/** A change made in the app. Lengths are metres in the model frame. An edit of an assembly reaches its parts. */
export const editSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("move"), keys, offset: vector }),
  /** About `axis` through `pivot`, anticlockwise when the axis points at the viewer. */
  z.object({
    kind: z.literal("rotate"),
    keys,
    pivot: vector,
    axis: vector.refine((axis) => Math.hypot(...axis) > 1e-9, "The axis needs a direction."),
    degrees,
  }),
  z.object({ kind: z.literal("remove"), keys }),
  z.object({
    kind: z.literal("add-box"),
    /** The new object's GlobalId: see `newGlobalId`. */
    key: z.string().regex(/^[0-3][\w$]{21}$/),
    name: z.string().trim().min(1).max(255),
    purpose: z.enum(["provision-for-void", "placeholder"]),
    center: vector,
    size: z.tuple([side, side, side]).readonly(),
    /** About Z. */
    degrees,
  }),
]);

export type Edit = z.infer<typeof editSchema>;
export type AddBox = Extract<Edit, { kind: "add-box" }>;
