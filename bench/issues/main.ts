import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { INPUT_SOURCE, officeCopies } from "@/bench/support/inputs";
import { temporaryFolder } from "@/bench/support/measure-process";
import { finishReport, median, note, percentile, printTable } from "@/bench/support/report";
import { readObjectList } from "@/core/models/object-list";
import { openServices } from "@/server/assembly/open-services";
import { revisionReader } from "@/server/features/models/build-files";
import { readConfig } from "@/server/platform/config/config";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { openScratchDatabase } from "@/server/platform/db/tools/scratch-database";
import { type Client, signInAsAdmin, uploadModel } from "@/server/testing/client";
import { startProcess } from "@/server/testing/server-process";
import { measureList } from "./list";
import { measureScrubbing } from "./scrub";
import { seedIssues } from "./seed";

interface Project {
  readonly projectId: string;
  readonly issues: number;
  readonly events: number;
}

async function fillProject(client: Client, env: Record<string, string>, modelPath: string): Promise<Project> {
  const { id: projectId } = await client.api.projects.create.mutate({ name: "Benchmark" });
  const model = await uploadModel(client, projectId, modelPath);
  note("Writing the issues…");
  const services = await openServices(readConfig({ ...process.env, ...env }));
  try {
    const { objects } = await readObjectList(revisionReader(services, model.revision.id));
    const elements = objects.filter(({ kind, box }) => kind === "element" && box);
    const user = await services.db.user.findUniqueOrThrow({ where: { id: client.id } });
    await seedIssues(
      { ...services, user },
      projectId,
      elements.map(({ key }) => ({ modelId: model.id, key })),
    );
    return { projectId, issues: await services.db.issue.count(), events: await services.db.issueEvent.count() };
  } finally {
    await services.close();
  }
}

async function measure(url: string, env: Record<string, string>): Promise<void> {
  const client = await signInAsAdmin(url);
  const input = await officeCopies(100);
  note(`Building ${input.name}, made from the ${INPUT_SOURCE}…`);
  const { projectId, issues, events } = await fillProject(client, env, input.path);
  note("Listing…");
  const list = await measureList(client, projectId);
  note("Scrubbing…");
  const scrub = await measureScrubbing(client, projectId);

  const row = (name: string, { firstMs, samples }: typeof list, goal: number): Record<string, string | number> => ({
    Measure: name,
    "First (ms)": firstMs,
    "Median (ms)": median(samples),
    "95th percentile (ms)": percentile(samples, 0.95),
    "Goal (ms)": goal,
  });
  printTable(`${issues} issues with ${events} events on ${input.name}`, [
    row("A filtered page, over HTTP", list, 100),
    row("A new date to styles and pins", scrub, 16),
  ]);
  console.log(`\nTiles requested while scrubbing: ${scrub.tileRequests}`);
  finishReport({
    listP95Ms: percentile(list.samples, 0.95),
    scrubP95Ms: percentile(scrub.samples, 0.95),
    tileRequestsWhileScrubbing: scrub.tileRequests,
    firstListMs: list.firstMs,
    firstScrubMs: scrub.firstMs,
    issues,
    events,
    model: input.name,
    inputs: INPUT_SOURCE,
  });
}

execFileSync(process.execPath, [join(PACKAGE_ROOT, "scripts", "build.js")], { stdio: ["ignore", 2, 2] });
const database = await openScratchDatabase();
try {
  const env = { DATABASE_URL: database.url, SNAGLINE_DATA: temporaryFolder() };
  const server = await startProcess(["serve", "--port", "0"], env);
  await measure(server.url, env).finally(() => server.stop());
} finally {
  await database.close();
}
