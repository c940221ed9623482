import { z } from "zod";
import { viewpointSchema } from "@/core/viewpoints/viewpoint";
import type { TopicViewpoint } from "./topic";
import { present } from "./values";

// The schemas allow no elements of our own, but tools pass over a file that they do not know.

/** In a topic's folder. It holds what its viewpoints say that BCF cannot. */
export const VIEW_EXTRAS_FILE = "snagline.json";

const IN_BCF = {
  camera: true,
  selection: true,
  visibility: true,
  coloring: true,
  sections: true,
  lines: true,
  bitmaps: true,
} as const;
/** They name this project's models, which mean nothing in another. */
const LOCAL = { revisions: true, plan: true } as const;

const extrasSchema = viewpointSchema.omit({ ...IN_BCF, ...LOCAL }).partial();
const fileSchema = z.object({ version: z.literal(1), viewpoints: z.record(z.string(), extrasSchema) });

/** Null where no viewpoint needs the file. */
export function writeViewExtras(viewpoints: readonly TopicViewpoint[]): string | null {
  const entries = viewpoints
    .map(({ guid, viewpoint }) => [guid, extrasSchema.parse(viewpoint)] as const)
    .filter(([, extras]) => present(Object.values(extras)).length > 0);
  return entries.length > 0 ? JSON.stringify({ version: 1, viewpoints: Object.fromEntries(entries) }) : null;
}

/** Null where the file cannot be read. */
export function withViewExtras(viewpoints: readonly TopicViewpoint[], bytes: Uint8Array): TopicViewpoint[] | null {
  try {
    const extras = fileSchema.parse(JSON.parse(new TextDecoder().decode(bytes))).viewpoints;
    return viewpoints.map((each) => ({ ...each, viewpoint: { ...each.viewpoint, ...extras[each.guid] } }));
  } catch {
    return null;
  }
}
