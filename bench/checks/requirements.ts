import { writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { writeIds } from "@/core/ids/write-ids";
import { SAMPLE_REQUIREMENTS } from "@/workers/sample/sample-requirements";

/** The corpus's Dutch base requirements, or else the sample's own. */
export async function requirementsFile(scratch: string): Promise<string> {
  const corpus = process.env.SNAGLINE_CORPUS;
  if (corpus) return resolve(corpus, "ids", "examples", "IDS_demo_BIM-basis-ILS.ids");
  await writeFile(join(scratch, "sample.ids"), writeIds(SAMPLE_REQUIREMENTS));
  return join(scratch, "sample.ids");
}
