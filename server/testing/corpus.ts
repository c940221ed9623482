import { join, resolve } from "node:path";
import { describe } from "vitest";

const corpus = process.env.SNAGLINE_CORPUS;

/** Skipped where SNAGLINE_CORPUS is unset. Its body still runs then, so list files only `if (hasCorpus)`. */
export const describeCorpus = describe.skipIf(!corpus);
export const hasCorpus = Boolean(corpus);

export function corpusPath(...segments: string[]) {
  return join(resolve(corpus ?? "."), ...segments);
}
