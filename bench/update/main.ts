import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { decodeObjectIndex } from "@/core/hdlod/object-index";
import { type Cluster, parseSkeleton, TILESET_FILE } from "@/core/hdlod/skeleton";
import { readModel } from "@/core/models/model-file";
import type { ObjectKey } from "@/core/models/object-ref";
import { BuildFolder } from "@/workers/build/build-folder";
import { INPUT_SOURCE, officeCopies } from "../support/inputs";
import { measureBuild, measureWebIfc, temporaryFolder } from "../support/measure-process";
import { finishReport, note, printTable } from "../support/report";
import { reviseIfc } from "../support/rewrite-ifc";
import { revisionCases } from "./revisions";
import { measureSecondBrowser } from "./second-browser";

const options = new Command("bench:update")
  .option("--copies <count>", "copies of the office in the model", Number, 100)
  .option("--only <case>", 'one revision, such as "one moved"')
  .option("--json")
  .parse()
  .opts<{ copies: number; only?: string }>();

/** How many clusters hold one of the objects, as a leaf or as its ancestor. */
function clustersHolding(directory: string, keys: readonly ObjectKey[]): number {
  const skeleton = parseSkeleton(JSON.parse(readFileSync(join(directory, TILESET_FILE), "utf8")));
  const index = decodeObjectIndex(readFileSync(join(directory, skeleton.objectIndex)), skeleton);
  const holders = new Set<Cluster>(keys.flatMap((key) => index.leavesOf(key)));
  for (const { parent } of holders) if (parent) holders.add(parent);
  return holders.size;
}

const model = await officeCopies(options.copies);
const folder = temporaryFolder();
const [firstDir, nextDir, revised] = ["first", "next", "revised.ifc"].map((name) => join(folder, name));

note(`Reading ${model.name} with web-ifc alone…`);
const webIfc = await measureWebIfc(model.path);
note(`Building ${model.name}…`);
const first = await measureBuild(model.path, firstDir);
const { objects } = await readModel(new BuildFolder(firstDir).read);

const revisions = [];
for (const { name, moves, names } of revisionCases(objects)) {
  if (options.only !== undefined && name !== options.only) continue;
  note(`Revision: ${name}…`);
  await reviseIfc({ input: model.path, output: revised, moves, names });
  const { ms, output } = await measureBuild(revised, nextDir, firstDir);
  const changed = [...output.changes.moved, ...output.changes.reshaped];
  revisions.push({
    name,
    objectsChanged: changed.length,
    clustersBuilt: output.clustersBuilt,
    leavesAndAncestors: clustersHolding(nextDir, changed),
    clusterMs: output.clusterMs,
    clusterSpeedup: first.output.clusterMs / output.clusterMs,
    jobMs: ms,
    jobAgainstFirst: ms / first.ms,
    jobAgainstWebIfc: ms / webIfc.ms,
    rebuildReason: output.rebuildReason,
  });
  rmSync(nextDir, { recursive: true });
}

const secondBrowser = options.only === undefined ? await measureSecondBrowser(model.path) : undefined;

const { clusters, clusterMs } = first.output;
printTable(`The first build of ${model.name} (${INPUT_SOURCE})`, [
  {
    Objects: first.output.objects,
    Clusters: clusters,
    "Clusters, ms": clusterMs,
    "Job, ms": first.ms,
    "web-ifc alone, ms": webIfc.ms,
  },
]);
printTable(
  "Its revisions",
  revisions.map((row) => ({
    Revision: row.name,
    "Objects moved": row.objectsChanged,
    "Their leaves and ancestors": row.leavesAndAncestors,
    "Clusters built": row.clustersBuilt,
    "Clusters, ms": row.clusterMs,
    "× faster": row.clusterSpeedup,
    "Job ÷ first": row.jobAgainstFirst,
    "Job ÷ web-ifc": row.jobAgainstWebIfc,
  })),
);
if (secondBrowser) {
  const { medianMs, slowestMs, tilesFetched } = secondBrowser;
  printTable("An in-app move, from apply to a second browser", [
    { "Median, ms": medianMs, "Slowest, ms": slowestMs, "Tiles fetched": tilesFetched },
  ]);
}
finishReport({
  model: model.name,
  source: INPUT_SOURCE,
  first: { clusters, clusterMs, jobMs: first.ms },
  webIfcMs: webIfc.ms,
  revisions,
  secondBrowser,
});
