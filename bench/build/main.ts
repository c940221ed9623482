import { readdirSync, readFileSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { DEFAULT_LIMITS } from "@/core/limits";
import { BUILD_FILES } from "@/core/models/build-files";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { readIfcBytes } from "@/workers/ifc/ifc-bytes";
import { corpusModel, INPUT_SOURCE, type Input, officeCopies } from "../support/inputs";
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
const CORPUS_MODELS = [
  "large/AC20-Institute-Var-2.ifczip",
  "large/FM_ARC_DigitalHub.ifczip",
  "fed-rfi-railway/RFI-track-07.zip",
];
const MEGABYTE = 1e6;

interface Cost {
  readonly ms: number;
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
  readonly webIfc: Cost;
}

const costOf = ({ ms, peakBytes }: Measured<unknown>): Cost => ({ ms: Math.round(ms), peakBytes });

function totalOver(folder: string, pattern: RegExp, sizeOf: (path: string) => number): number {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => pattern.test(name));
  return names.reduce((sum, name) => sum + sizeOf(join(folder, name)), 0);
}

/** The peers read no zip, so all three get the plain file. */
async function plainPath({ path }: Input, folder: string): Promise<string> {
  if (/\.ifc$/i.test(path)) return path;
  await writeFile(join(folder, "model.ifc"), await readIfcBytes(path, DEFAULT_LIMITS.ifcBytes));
  return join(folder, "model.ifc");
}

async function measure(input: Input, peers: string): Promise<Result> {
  note(`${input.name}…`);
  const folder = temporaryFolder();
  const [path, out] = [await plainPath(input, folder), join(folder, "build")];
  const ours = await measureBuild(path, out);
  const script = join(PACKAGE_ROOT, "bench", "build", "fragments.cjs");
  const fragments = await measureProcess<{ bytes: number }>(script, [peers, path, join(folder, "model.frag")]);
  const sizeOf = (file: string): number => statSync(file).size;
  return {
    name: input.name,
    ifcBytes: sizeOf(path),
    objects: ours.output.objects,
    triangles: ours.output.triangles,
    snagline: {
      ...costOf(ours),
      clusterMs: ours.output.clusterMs,
      tileBytes: totalOver(out, /\.glb(uf)?$/, (file) => gzipSync(readFileSync(file)).length),
      dataBytes: sizeOf(join(out, BUILD_FILES.objects)) + totalOver(out, /^properties.+gz$/, sizeOf),
    },
    fragments: { ...costOf(fragments), fileBytes: fragments.output.bytes },
    webIfc: costOf(await measureWebIfc(path)),
  };
}

async function chooseInputs(): Promise<Input[]> {
  const options = { json: { type: "boolean" }, quick: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length > 0) return positionals.map((path) => ({ name: basename(path), path: resolve(path) }));
  const inputs = [...CORPUS_MODELS.flatMap((path) => corpusModel(path) ?? []), await officeCopies(10)];
  return values.quick ? inputs : [...inputs, await officeCopies(100)];
}

const peers = installPeers(PEERS);
const models: Result[] = [];
for (const input of await chooseInputs()) models.push(await measure(input, peers));

printTable(
  `Build time in seconds, properties included (default inputs: ${INPUT_SOURCE})`,
  models.map(({ name, ifcBytes, objects, triangles, snagline, fragments, webIfc }) => ({
    Model: name,
    "IFC MB": ifcBytes / MEGABYTE,
    Objects: objects,
    Triangles: triangles,
    Snagline: snagline.ms / 1000,
    "of it clusters": snagline.clusterMs / 1000,
    Fragments: fragments.ms / 1000,
    "web-ifc alone": webIfc.ms / 1000,
    "Snagline ÷ Fragments": snagline.ms / fragments.ms,
  })),
);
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
finishReport({ inputs: INPUT_SOURCE, peers: PEERS, models, tenfoldTimeRatio });
