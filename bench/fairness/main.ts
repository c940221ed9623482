import { setMaxListeners } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { makeBcf } from "@/bench/reports/inputs";
import { INPUT_SOURCE, officeCopies } from "@/bench/support/inputs";
import { temporaryFolder } from "@/bench/support/measure-process";
import { finishReport, note, percentile, printTable } from "@/bench/support/report";
import { runExport, runImport } from "@/server/features/reports/testing/run-export";
import { type Client, signInAsAdmin, uploadModel } from "@/server/testing/client";
import { startProcess } from "@/server/testing/server-process";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { comment, type Place, projectWithIssue, type Sample, timed, workBeside } from "./bystander";

const { values } = parseArgs({ options: { json: { type: "boolean" }, scale: { type: "string", default: "1" } } });
const scale = Number(values.scale);
if (!(scale > 0)) throw new Error("--scale must be a number above 0, such as 0.1.");

const ISSUES = Math.ceil(10_000 * scale);
const COPIES = Math.ceil(100 * scale);
/** More than a server has database connections. */
const WRITERS = 20;
/** A small run asks less often too, so that a slow machine can keep up with it. */
const PACE = Math.min(1, Math.max(scale, 0.1));
const WRITER_PAUSE_MS = 2000 / PACE;
const REQUEST_INTERVAL_MS = 100 / PACE;
const AT_REST_MS = 5000;
const GOALS = { p95Ms: 150, worstMs: 1000 };

interface Span {
  readonly during: string;
  readonly from: number;
  readonly to: number;
}

async function span(during: string, work: () => Promise<unknown>): Promise<Span> {
  const from = performance.now();
  await work();
  note(`Done: ${during}`);
  return { during, from, to: performance.now() };
}

function requireCount(actual: number | null, expected: number): void {
  if (actual !== expected) throw new Error(`Expected ${expected} issues, and got ${actual}.`);
}

async function keepCommenting(client: Client, place: Place, writer: number, end: AbortSignal): Promise<Sample[]> {
  const samples: Sample[] = [];
  const pause = (ms: number): Promise<void> => sleep(ms, undefined, { signal: end }).catch(() => {});
  await pause((writer / WRITERS) * WRITER_PAUSE_MS);
  while (!end.aborted) {
    samples.push(await timed(() => comment(client, place)));
    await pause(WRITER_PAUSE_MS);
  }
  return samples;
}

function summarise(
  { during, from, to }: Span,
  samples: readonly Sample[],
): Record<"seconds" | "requests" | "p95Ms" | "worstMs", number> & { during: string } {
  const times = samples.filter(({ sentAt }) => sentAt >= from && sentAt <= to).map(({ ms }) => ms);
  const [p95Ms, worstMs] = [percentile(times, 0.95), percentile(times, 1)];
  return { during, seconds: (to - from) / 1000, requests: times.length, p95Ms, worstMs };
}

async function measure(client: Client, folder: string): Promise<void> {
  note("Making the projects");
  const [model, bcf] = [await officeCopies(COPIES), await makeBcf(folder, ISSUES, [])];
  const { id: reported } = await client.api.projects.create.mutate({ name: "Report" });
  await runImport(client, reported, bcf);
  const { id: built } = await client.api.projects.create.mutate({ name: "Build" });
  const [imported, beside] = [await projectWithIssue(client, "Import"), await projectWithIssue(client, "Beside")];
  await uploadModel(client, beside.projectId, (await writeSampleModels(folder))[2]);

  const [end, importEnd] = [new AbortController(), new AbortController()];
  setMaxListeners(WRITERS, importEnd.signal);
  const asking = workBeside(client, beside, REQUEST_INTERVAL_MS, end.signal);
  const atRest = await span("Nothing else", () => sleep(AT_REST_MS));
  const writing = Array.from({ length: WRITERS }, (_, at) => keepCommenting(client, imported, at, importEnd.signal));
  const loads = await Promise.all([
    span(`A PDF of ${ISSUES} issues`, async () => {
      requireCount((await runExport(client, { projectId: reported, format: "pdf" })).issueCount, ISSUES);
    }),
    span(`An import of ${ISSUES} topics, with ${WRITERS} writers`, async () => {
      const { topics } = await runImport(client, imported.projectId, bcf).finally(() => importEnd.abort());
      requireCount(topics.new.count, ISSUES);
      await Promise.all(writing);
    }),
    span(`A build of ${model.name}`, () => uploadModel(client, built, model.path)),
  ]).finally(() => end.abort());

  const [samples, writes] = [await asking, (await Promise.all(writing)).flat()];
  const during = loads.map((load) => summarise(load, samples));
  const result = {
    // The worst of the three, so that the calm end of a long one cannot hide a short one.
    p95Ms: Math.max(...during.map(({ p95Ms }) => p95Ms)),
    worstMs: Math.max(...during.map(({ worstMs }) => worstMs)),
    failed: [...samples, ...writes].filter(({ hasFailed }) => hasFailed).length,
    longestWriterWaitMs: Math.max(...writes.map(({ ms }) => ms)),
  };
  const met = result.p95Ms <= GOALS.p95Ms && result.worstMs <= GOALS.worstMs && result.failed === 0;
  printTable(`Requests in another project. The model is from the ${INPUT_SOURCE}.`, [
    summarise(atRest, samples),
    ...during,
  ]);
  printTable(`In all. The goals are ${GOALS.p95Ms} ms, ${GOALS.worstMs} ms and no failure.`, [{ ...result, met }]);
  finishReport({ ...result, met, scale, during, atRest: summarise(atRest, samples), source: INPUT_SOURCE });
  if (!met) process.exitCode = 1;
}

const folder = temporaryFolder();
const args = ["serve", "--no-pages", "--port", "0", "--data", join(folder, "data")];
const server = await startProcess(args, { DATABASE_URL: "" });
await signInAsAdmin(server.url)
  .then((client) => measure(client, folder))
  .finally(server.stop);
