import { join, resolve } from "node:path";
import { describe } from "vitest";

const corpus = process.env.SNAGLINE_CORPUS;

/** Skipped where SNAGLINE_CORPUS is unset. Its body still runs then, so list files with `corpusCases`. */
export const describeCorpus = describe.skipIf(!corpus);
/** For `it.runIf`. An `if` within a test would let it pass without its check. */
export const hasCorpus = Boolean(corpus);

/** What to make a test for each of. Without the corpus there is one stand-in, so that a skipped test shows. */
export function corpusCases(list: () => string[]) {
  const cases = corpus ? list() : ["each file of the corpus"];
  if (cases.length === 0) throw new Error(`SNAGLINE_CORPUS names ${corpus}, which lacks the files of these tests.`);
  return cases;
}

export function corpusPath(...segments: string[]) {
  return join(resolve(corpus ?? "."), ...segments);
}
