import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { INPUT_SOURCE, officeCopies } from "@/bench/support/inputs";
import { temporaryFolder } from "@/bench/support/measure-process";
import { finishReport, median, note, percentile, printTable } from "@/bench/support/report";
import { groupBy } from "@/core/collections";
import { mapConcurrently } from "@/core/concurrency";
import { chromiumLaunchOptions } from "@/scripts/lib/chromium.js";
import { openServices } from "@/server/assembly/open-services";
import { revisionReader } from "@/server/features/models/build-files";
import { readConfig } from "@/server/platform/config/config";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { openScratchDatabase } from "@/server/platform/db/tools/scratch-database";
import type { Services } from "@/server/platform/services";
import { type Client, signInAsAdmin, uploadModel } from "@/server/testing/client";
import { startProcess } from "@/server/testing/server-process";
import { copyModel } from "./copy-model";
import { type FirstPicture, measureFirstPicture } from "./first-picture";
import { chooseSearches, timeSearches } from "./searches";

const MODELS = 200;
const COLUMNS = 15;
const SPACING_METRES = 60;
const PAGE_LOADS = 5;
/** Both come to about 800 objects. */
const COPIES_A_MODEL = INPUT_SOURCE === "corpus" ? 1 : 3;
const MODEL_NAMES = Array.from({ length: MODELS }, (_, at) => `Block-${String(at + 1).padStart(3, "0")}`);

interface Projects {
  readonly singleId: string;
  readonly federationId: string;
  readonly revisionId: string;
  readonly objectsPerModel: number;
}

async function createProjects(services: Services, user: Client): Promise<Projects> {
  const single = await user.api.projects.create.mutate({ name: "One model" });
  const federation = await user.api.projects.create.mutate({ name: "Federation" });
  const { revision } = await uploadModel(user, single.id, (await officeCopies(COPIES_A_MODEL)).path);
  note(`Publishing ${MODELS} models…`);
  await mapConcurrently([...MODEL_NAMES.entries()], 4, ([at, name]) => {
    const spacing = SPACING_METRES * Math.ceil(Math.sqrt(COPIES_A_MODEL));
    const offset = [(at % COLUMNS) * spacing, Math.floor(at / COLUMNS) * spacing, 0] as const;
    return copyModel(services, revision.id, {
      projectId: federation.id,
      name,
      adjustment: { offset, rotation: 0, scale: 1 },
    });
  });
  return {
    singleId: single.id,
    federationId: federation.id,
    revisionId: revision.id,
    objectsPerModel: revision.summary.objects,
  };
}

/** The projects take turns, after one load each that warms the server. */
async function measurePictures(user: Client, projectIds: readonly string[]): Promise<FirstPicture[]> {
  const browser = await chromium.launch(chromiumLaunchOptions());
  const runs = projectIds.map((): FirstPicture[] => []);
  try {
    for (let load = 0; load <= PAGE_LOADS; load++) {
      for (const [at, id] of projectIds.entries()) runs[at].push(await measureFirstPicture(browser, user, id));
    }
  } finally {
    await browser.close();
  }
  return runs.map(([, ...counted]) => ({
    ms: median(counted.map(({ ms }) => ms)),
    bytes: Math.max(...counted.map(({ bytes }) => bytes)),
    requests: Math.max(...counted.map(({ requests }) => requests)),
  }));
}

async function run(services: Services, user: Client): Promise<void> {
  const { singleId, federationId, revisionId, objectsPerModel } = await createProjects(services, user);
  note("Searching…");
  const searches = await timeSearches(
    user,
    federationId,
    await chooseSearches(revisionReader(services, revisionId), MODEL_NAMES),
  );
  note("Opening the workspace…");
  const [single, federation] = await measurePictures(user, [singleId, federationId]);

  printTable(`First picture (input: ${INPUT_SOURCE}, ${objectsPerModel} objects a model)`, [
    { Models: 1, "Median ms": single.ms, Bytes: single.bytes, Requests: single.requests },
    { Models: MODELS, "Median ms": federation.ms, Bytes: federation.bytes, Requests: federation.requests },
  ]);
  const searchRows = [...groupBy(searches, ({ kind }) => kind), ["all", searches] as const].map(([kind, timed]) => {
    const times = timed.map(({ ms }) => ms);
    const found = timed.filter(({ hits }) => hits > 0).length;
    return {
      Search: kind,
      Searches: timed.length,
      "With hits": found,
      "Median ms": median(times),
      "95% ms": percentile(times, 0.95),
      "Slowest ms": Math.max(...times),
    };
  });
  printTable(`Search over ${MODELS} models, starting with an empty cache`, searchRows);
  finishReport({
    input: INPUT_SOURCE,
    models: MODELS,
    objectsPerModel,
    firstPictureMs: federation.ms,
    singleFirstPictureMs: single.ms,
    firstPictureRatio: federation.ms / single.ms,
    firstPictureBytes: federation.bytes,
    searchP95Ms: percentile(
      searches.map(({ ms }) => ms),
      0.95,
    ),
  });
}

execFileSync(process.execPath, [join(PACKAGE_ROOT, "scripts", "build.js")], { stdio: ["ignore", 2, 2] });
const data = temporaryFolder();
const stops: (() => Promise<unknown>)[] = [];
try {
  const database = await openScratchDatabase();
  stops.unshift(() => database.close());
  const env = { DATABASE_URL: database.url, SNAGLINE_DATA: data };
  const server = await startProcess(["serve", "--port", "0"], env);
  stops.unshift(() => server.stop());
  const services = await openServices(readConfig({ ...process.env, ...env }));
  stops.unshift(() => services.close());
  await run(services, await signInAsAdmin(server.url));
} finally {
  for (const stop of stops) await stop();
}
