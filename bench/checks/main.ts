import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { IDENTITY_PLACEMENT } from "@/core/geometry/frames";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { BuildFolder } from "@/workers/build/build-folder";
import { type ClashModel, findClashes } from "@/workers/checks/clash/find-clashes";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { corpusModel, INPUT_SOURCE, officeCopies } from "../support/inputs";
import { measureBuild, measureProcess, temporaryFolder } from "../support/measure-process";
import { finishReport, note, printTable } from "../support/report";
import { requirementsFile } from "./requirements";

const TARGETS = { idsToBuildRatio: 1.5, federationSeconds: 20, tenfoldTimeRatio: 12 };
const CLEARANCE = 0.05;

const scratch = temporaryFolder();

async function build(path: string): Promise<{ model: ClashModel; objects: number; ms: number }> {
  const modelId = basename(path);
  note(`Building ${modelId}…`);
  const folder = new BuildFolder(join(scratch, modelId));
  const { ms, output } = await measureBuild(path, folder.directory);
  return { model: { modelId, read: folder.read, placement: IDENTITY_PLACEMENT }, objects: output.objects, ms };
}

/** Each search starts from the files on disk, and keeps nothing from the one before. */
async function timeSearches(pairs: readonly ClashModel[][], clearance = 0): Promise<{ ms: number; clashes: number }> {
  const started = performance.now();
  let clashes = 0;
  for (const [a, b] of pairs) clashes += (await findClashes([a], [b], { clearance })).length;
  return { ms: performance.now() - started, clashes };
}

async function measureFederation() {
  const folder = corpusModel("fed-schependomlaan");
  const paths = folder
    ? readdirSync(folder.path).map((name) => join(folder.path, name))
    : await writeSampleModels(join(scratch, "sample"));
  const models: ClashModel[] = [];
  let objects = 0;
  for (const path of paths) {
    const built = await build(path);
    models.push(built.model);
    objects += built.objects;
  }
  const pairs = models.flatMap((a, at) => models.slice(at + 1).map((b) => [a, b]));
  note("Searching all pairs…");
  const [hard, withClearance] = [await timeSearches(pairs), await timeSearches(pairs, CLEARANCE)];
  return { name: folder?.name ?? "sample", models: models.length, pairs: pairs.length, objects, hard, withClearance };
}

async function measureCopies(copies: number, ids: string) {
  const { name, path } = await officeCopies(copies);
  const { model, objects, ms: buildMs } = await build(path);
  note(`Checking ${name}…`);
  const command = ["check", path, "--ids", ids, "--json"];
  const check = await measureProcess<{ findings: unknown[] }>(
    join(PACKAGE_ROOT, "bin", "snagline.js"),
    command,
    [0, 1],
  );
  const { ms: clashMs, clashes } = await timeSearches([[model, model]]);
  return { name, objects, buildMs, idsMs: check.ms, findings: check.output.findings.length, clashMs, clashes };
}

const federation = await measureFederation();
const ids = await requirementsFile(scratch);
const isQuick = process.argv.includes("--quick");
const [small, large] = [await measureCopies(isQuick ? 1 : 10, ids), await measureCopies(isQuick ? 10 : 100, ids)];
const tenCopies = isQuick ? large : small;
const figures = {
  idsToBuildRatio: tenCopies.idsMs / tenCopies.buildMs,
  federationSeconds: federation.hard.ms / 1000,
  idsTenfoldTimeRatio: large.idsMs / small.idsMs,
  clashTenfoldTimeRatio: large.clashMs / small.clashMs,
};

printTable(
  `${federation.pairs} pairs of ${federation.models} built models, ${federation.objects} objects (inputs: ${INPUT_SOURCE})`,
  Object.entries({
    "Hard clashes": federation.hard,
    [`With a clearance of ${CLEARANCE} m`]: federation.withClearance,
  }).map(([search, { ms, clashes }]) => ({ Search: search, Seconds: ms / 1000, Results: clashes })),
);
printTable(
  `Seconds to build, to check against ${basename(ids)}, and to search the model against itself`,
  [small, large].map(({ name, objects, buildMs, idsMs, clashMs, clashes }) => ({
    Model: name,
    Objects: objects,
    Build: buildMs / 1000,
    IDS: idsMs / 1000,
    "Clash search": clashMs / 1000,
    Clashes: clashes,
  })),
);
const row = (figure: string, measured: number, most: number) => ({
  Figure: figure,
  Measured: measured,
  "At most": most,
  Met: measured <= most,
});
printTable("Targets", [
  row(`IDS ÷ build, on ${tenCopies.name}`, figures.idsToBuildRatio, TARGETS.idsToBuildRatio),
  row(`Seconds for all pairs in ${federation.name}`, figures.federationSeconds, TARGETS.federationSeconds),
  row("IDS time at ten times the objects", figures.idsTenfoldTimeRatio, TARGETS.tenfoldTimeRatio),
  row("Clash time at ten times the objects", figures.clashTenfoldTimeRatio, TARGETS.tenfoldTimeRatio),
]);
finishReport({ inputs: INPUT_SOURCE, ...figures, federation, models: [small, large] });
