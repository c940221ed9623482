import { existsSync } from "node:fs";
import { ensureBackEnd } from "./steps.js";

export default async function setup() {
  const corpus = process.env.SNAGLINE_CORPUS;
  if (!corpus) console.log("SNAGLINE_CORPUS is not set: the tests on third-party files are skipped.");
  else if (!existsSync(corpus)) throw new Error(`SNAGLINE_CORPUS names ${corpus}, which does not exist.`);
  // Child processes and threads run from dist/.
  await ensureBackEnd();
}
