import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { groupBy } from "@/core/collections";
import { largestDifference } from "@/core/models/compare-geometry";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { CACHE, corpusModels, INPUT_SOURCE, type Input } from "../support/inputs";
import { finishReport, note, printTable } from "../support/report";
import { byIfcOpenShell, bySnagline, type Measures } from "./measures";

const SAME_BOX_METRES = 0.01;
/** A circle of eight sides, which is within 2 mm up to a radius of 26 mm, has a tenth less area. */
const SAME_AREA = 0.1;

/** Objects of which the standard shows that Snagline is right, with the reason. */
interface Settlement {
  readonly models: readonly string[];
  readonly why: string;
  readonly globalIds: readonly string[];
}

interface Disagreement {
  readonly model: string;
  readonly globalId: string;
  readonly type: string;
  readonly what: string;
  readonly settled: boolean;
}

const settlements: Settlement[] = JSON.parse(
  readFileSync(join(PACKAGE_ROOT, "bench", "geometry", "settled.json"), "utf8"),
);

function differenceOf(ours: Measures, theirs: Measures | undefined): string | undefined {
  if (!theirs) return "only Snagline draws it";
  const gap = largestDifference(ours.box, theirs.box);
  if (gap > SAME_BOX_METRES) return `boxes ${gap.toFixed(3)} m apart`;
  const ratio = ours.area / theirs.area;
  return Math.abs(ratio - 1) > SAME_AREA ? `${ratio.toFixed(2)} times the area` : undefined;
}

/** Where a GlobalId repeats, an object needs to agree with one of those that have it. */
function compare(model: string, ours: readonly Measures[], theirs: readonly Measures[]): Disagreement[] {
  const [own, others] = [ours, theirs].map((objects) => groupBy(objects, ({ globalId }) => globalId));
  const listed = ({ globalId, type }: Measures, what: string): Disagreement => {
    const settled = settlements.some(({ models, globalIds }) => models.includes(model) && globalIds.includes(globalId));
    return { model, globalId, type, what, settled };
  };
  const differing = ours.flatMap((object) => {
    const found = (others.get(object.globalId) ?? [undefined]).map((other) => differenceOf(object, other));
    return found.every((what) => what !== undefined) ? listed(object, found[0]) : [];
  });
  const missing = theirs.filter(({ globalId }) => !own.has(globalId));
  return [...differing, ...missing.map((object) => listed(object, "only IfcOpenShell draws it"))];
}

async function chooseInputs(paths: readonly string[]): Promise<Input[]> {
  const named = (path: string): Input => ({ name: basename(path).replace(/\.\w+$/, ""), path: resolve(path) });
  if (paths.length > 0) return paths.map(named);
  const models = corpusModels();
  return models.length > 0 ? models : (await writeSampleModels(join(CACHE, "inputs", "sample"))).map(named);
}

const options = { json: { type: "boolean" }, seconds: { type: "string", default: "600" } } as const;
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
const models = [];
const disagreements: Disagreement[] = [];
for (const input of await chooseInputs(positionals)) {
  note(`${input.name}…`);
  const ours = await bySnagline(input);
  const theirs = await byIfcOpenShell(input, Number(flags.seconds));
  const found = typeof theirs === "string" ? [] : compare(input.name, ours, theirs);
  const settled = found.filter((each) => each.settled).length;
  const counts = {
    agree: ours.length - found.filter(({ what }) => !what.includes("IfcOpenShell")).length,
    settled,
    open: found.length - settled,
  };
  models.push({
    name: input.name,
    objects: ours.length,
    ...(typeof theirs === "string" ? { notCompared: theirs } : counts),
  });
  disagreements.push(...found);
}

printTable(
  `Objects against IfcOpenShell, by box and by area (default inputs: ${INPUT_SOURCE})`,
  models.map((model) => ({
    Model: model.name,
    Objects: model.objects,
    Agree: "agree" in model ? model.agree : model.notCompared,
    "Right by the standard": "agree" in model ? model.settled : null,
    Open: "agree" in model ? model.open : null,
  })),
);
const rows = disagreements.map(({ model, globalId, type, what, settled }) => ({
  Model: model,
  GlobalId: globalId,
  Type: type,
  Disagreement: what,
  Settled: settled,
}));
if (rows.length > 0) printTable("Disagreements", rows);
finishReport({ inputs: INPUT_SOURCE, models, disagreements });
if (disagreements.some(({ settled }) => !settled)) process.exitCode = 1;
