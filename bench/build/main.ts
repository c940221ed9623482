import { readdirSync, readFileSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { DEFAULT_LIMITS } from "@/core/limits";
import { BUILD_FILES } from "@/core/models/build-files";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { readIfcBytes } from "@/workers/ifc/ifc-bytes";
import { corpusModels, INPUT_SOURCE, type Input, officeCopies } from "../support/inputs";
import {
  type Measured,
  measureBuild,
  measureProcess,
  measureWebIfc,
  temporaryFolder,
} from "../support/measure-process";
import { installPeers } from "../support/peers";
import { finishReport, note, printTable } from "../support/report";

const PEERS = { "@thatopen/fragments": "3.4.7", "web-ifc": "0.0.81" };
const IFC_LITE = { "@ifc-lite/geometry": "7.4.0" };
const SMALLEST_MODEL_BYTES = 2e6;
const MEGABYTE = 1e6;

interface Cost {
  readonly ms: number;
  readonly cpuMs: number;
  readonly peakBytes: number;
}

interface Result {
  readonly name: string;
  readonly ifcBytes: number;
  readonly objects: number;
  readonly triangles: number;
  /** `tileBytes` is every tile, gzipped. `dataBytes` is the object list and the properties, as stored. */
  readonly snagline: Cost & { readonly clusterMs: number; readonly tileBytes: number; readonly dataBytes: number };
  readonly fragments: Cost & { readonly fileBytes: number };
  /** It only tessellates, and stores nothing. Null for a file that it cannot read. */
  readonly ifcLite: Cost | null;
  readonly webIfc: Cost;
}

const { values: flags, positionals } = parseArgs({
  options: { json: { type: "boolean" }, quick: { type: "boolean" }, runs: { type: "string", default: "3" } },
  allowPositionals: true,
});

/** The least of each figure over the runs. */
async function bestOf<Output>(run: () => Promise<Measured<Output>>): Promise<{ cost: Cost; output: Output }> {
  const runs = [await run()];
  while (runs.length < Number(flags.runs)) runs.push(await run());
  const least = (figure: keyof Cost): number => Math.round(Math.min(...runs.map((each) => each[figure])));
  return { cost: { ms: least("ms"), cpuMs: least("cpuMs"), peakBytes: least("peakBytes") }, output: runs[0].output };
}

function totalOver(folder: string, pattern: RegExp, sizeOf: (path: string) => number): number {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => pattern.test(name));
  return names.reduce((sum, name) => sum + sizeOf(join(folder, name)), 0);
}

/** The peers read no zip, so all get the plain file. */
async function plainPath({ path }: Input, folder: string): Promise<string> {
  if (/\.ifc$/i.test(path)) return path;
  await writeFile(join(folder, "model.ifc"), await readIfcBytes(path, DEFAULT_LIMITS.ifcBytes));
  return join(folder, "model.ifc");
}

async function measure(input: Input): Promise<Result> {
  note(`${input.name}…`);
  const folder = temporaryFolder();
  const [path, out] = [await plainPath(input, folder), join(folder, "build")];
  const script = (name: string): string => join(PACKAGE_ROOT, "bench", "build", name);
  const ours = await bestOf(() => measureBuild(path, out));
  const fragments = await bestOf(() =>
    measureProcess<{ bytes: number }>(script("fragments.cjs"), [installPeers(PEERS), path, join(folder, "model.frag")]),
  );
  const ifcLite = await bestOf(() => measureProcess(script("ifc-lite.js"), [installPeers(IFC_LITE), path])).catch(
    () => undefined,
  );
  const sizeOf = (file: string): number => statSync(file).size;
  return {
    name: input.name,
    ifcBytes: sizeOf(path),
    objects: ours.output.objects,
    triangles: ours.output.triangles,
    snagline: {
      ...ours.cost,
      clusterMs: ours.output.clusterMs,
      tileBytes: totalOver(out, /\.glb(uf)?$/, (file) => gzipSync(readFileSync(file)).length),
      dataBytes: sizeOf(join(out, BUILD_FILES.objects)) + totalOver(out, /^properties.+gz$/, sizeOf),
    },
    fragments: { ...fragments.cost, fileBytes: fragments.output.bytes },
    ifcLite: ifcLite?.cost ?? null,
    webIfc: (await bestOf(() => measureWebIfc(path))).cost,
  };
}

async function chooseInputs(): Promise<Input[]> {
  if (positionals.length > 0) return positionals.map((path) => ({ name: basename(path), path: resolve(path) }));
  const inputs: Input[] = [];
  for (const model of corpusModels()) {
    if ((await readIfcBytes(model.path, DEFAULT_LIMITS.ifcBytes)).length > SMALLEST_MODEL_BYTES) inputs.push(model);
  }
  inputs.push(await officeCopies(10));
  return flags.quick ? inputs : [...inputs, await officeCopies(100)];
}

for (const peers of [PEERS, IFC_LITE]) installPeers(peers);
const models: Result[] = [];
for (const input of await chooseInputs()) models.push(await measure(input));

for (const [figure, clock] of [
  ["ms", "Wall"],
  ["cpuMs", "CPU"],
] as const) {
  printTable(
    `${clock} time in seconds, best of ${flags.runs} (default inputs: ${INPUT_SOURCE})`,
    models.map(({ name, ifcBytes, objects, snagline, fragments, ifcLite, webIfc }) => ({
      Model: name,
      "IFC MB": ifcBytes / MEGABYTE,
      Objects: objects,
      Snagline: snagline[figure] / 1000,
      ...(figure === "ms" && { "of it clusters": snagline.clusterMs / 1000 }),
      Fragments: fragments[figure] / 1000,
      "ifc-lite": ifcLite && ifcLite[figure] / 1000,
      "web-ifc alone": webIfc[figure] / 1000,
      "÷ Fragments": snagline[figure] / fragments[figure],
      "÷ ifc-lite": ifcLite && snagline[figure] / ifcLite[figure],
    })),
  );
}
printTable(
  "Peak memory of all processes, and size, in MB",
  models.map(({ name, snagline, fragments, webIfc }) => ({
    Model: name,
    "Snagline peak": snagline.peakBytes / MEGABYTE,
    "Fragments peak": fragments.peakBytes / MEGABYTE,
    "web-ifc peak": webIfc.peakBytes / MEGABYTE,
    "Tiles, gzipped": snagline.tileBytes / MEGABYTE,
    "Objects and properties": snagline.dataBytes / MEGABYTE,
    "Fragments file": fragments.fileBytes / MEGABYTE,
    "Tiles ÷ Fragments": snagline.tileBytes / fragments.fileBytes,
  })),
);
const [small, large] = [/-x10\b/, /-x100\b/].map((pattern) => models.find(({ name }) => pattern.test(name)));
const tenfoldTimeRatio = small && large ? large.snagline.ms / small.snagline.ms : null;
if (tenfoldTimeRatio) console.log(`\nTen times the copies take ${tenfoldTimeRatio.toFixed(1)} times as long.`);
finishReport({ inputs: INPUT_SOURCE, peers: { ...PEERS, ...IFC_LITE }, models, tenfoldTimeRatio });
