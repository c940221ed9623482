import { existsSync, mkdirSync, readdirSync, renameSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { note } from "./report";
import { multiplyIfc } from "./rewrite-ifc";

export const CACHE = join(PACKAGE_ROOT, "bench", ".cache");

const corpus = process.env.SNAGLINE_CORPUS;
const COPY_SPACING_METRES = 60;

/** Where the inputs come from. Every benchmark says it. */
export const INPUT_SOURCE = corpus ? "corpus" : "sample generator";

export interface Input {
  readonly name: string;
  readonly path: string;
}

/** A file under the corpus's `ifc/`, or undefined where SNAGLINE_CORPUS is unset. */
export function corpusModel(path: string): Input | undefined {
  if (!corpus) return undefined;
  const found = resolve(corpus, "ifc", path);
  if (!existsSync(found)) throw new Error(`SNAGLINE_CORPUS names ${corpus}, which has no ifc/${path}.`);
  return { name: basename(path).replace(/\.\w+$/, ""), path: found };
}

/** Every model of the corpus, or none where SNAGLINE_CORPUS is unset. */
export function corpusModels(): Input[] {
  const paths = corpus ? readdirSync(resolve(corpus, "ifc"), { recursive: true, encoding: "utf8" }) : [];
  return paths
    .filter((path) => /\.(ifc|ifczip|zip)$/i.test(path))
    .sort()
    .flatMap((path) => corpusModel(path) ?? []);
}

/** The path of a file in the cache, which `write` makes if it is not there yet. */
export async function cachedInput(name: string, write: (path: string) => Promise<unknown>): Promise<string> {
  const path = join(CACHE, "inputs", name);
  if (existsSync(path)) return path;
  note(`Making ${name}…`);
  mkdirSync(join(CACHE, "inputs"), { recursive: true });
  await write(`${path}.part`);
  renameSync(`${path}.part`, path);
  return path;
}

/** The corpus's office, or else the sample's architecture, so many times on a grid. */
export async function officeCopies(copies: number): Promise<Input> {
  const office = corpusModel("buildings/Office_A_20110811.ifc");
  const name = `${office ? "office" : "sample"}-x${copies}`;
  const path = await cachedInput(`${name}.ifc`, async (output) => {
    const input = office?.path ?? (await writeSampleModels(join(CACHE, "inputs", "sample")))[0];
    await multiplyIfc({ input, output, copies, spacing: COPY_SPACING_METRES });
  });
  return { name, path };
}
