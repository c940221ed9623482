import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { finishReport, note, printTable } from "@/bench/support/report";
import { type Client, connect, signInAsAdmin, uploadModel } from "@/server/testing/client";
import { SAMPLE_CLASHES } from "@/workers/sample/sample-places";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { type Fault, type Installation, startOneMachine, startSeveralMachines } from "./installation";
import { KINDS, type Kind, Load, showsEdit, showsUploads, type Target, until } from "./load";

const { values } = parseArgs({ options: { json: { type: "boolean" }, only: { type: "string", default: "" } } });
const WANTED = new RegExp(values.only);

const BETWEEN_FAULTS_MS = 3000;
const MOST_RECOVERY_SECONDS = 30;

interface Outcome {
  readonly recoveries: readonly { fault: string; seconds: number }[];
  readonly writes: readonly { kind: Kind; acknowledged: number; lost: number; duplicated: number }[];
  readonly stuckJobs: number;
  readonly crashedProcesses: number;
}

async function prepare(admin: Client, folder: string): Promise<Target> {
  const path = (await writeSampleModels(folder))[2];
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Fault benchmark" });
  const { id: modelId } = await uploadModel(admin, projectId, path);
  const issueId = randomUUID();
  await admin.api.issues.create.mutate({ id: issueId, projectId, title: "Duct through beam" });
  return { projectId, modelId, issueId, key: SAMPLE_CLASHES[0].objects[0].key, file: await readFile(path) };
}

/** From the fault until each server shows a new edit as built, and every upload from before it as well. */
async function recoveryFrom(fault: Fault, load: Load, clients: readonly Client[], target: Target): Promise<number> {
  await until(async () => (await clients[0].api.admin.jobs.query()).some(({ state }) => state === "running"));
  const uploads = [...load.acknowledged.uploads];
  const start = performance.now();
  await fault.strike();
  const editId = await load.edit();
  for (const client of clients) {
    await until(() => showsEdit(client, target, editId));
    await until(() => showsUploads(client, target, uploads));
  }
  return (performance.now() - start) / 1000;
}

async function readStored({ api }: Client, { projectId, modelId, issueId }: Target): Promise<Record<Kind, string[]>> {
  return {
    comments: (await api.issues.get.query({ issueId })).comments.map(({ text }) => text),
    edits: (await api.revisions.list.query({ projectId, modelId })).flatMap(({ addedEditIds }) => addedEditIds),
    uploads: (await api.models.list.query({ projectId })).flatMap(({ name, revision }) =>
      Array(revision?.number ?? 0).fill(name),
    ),
  };
}

async function measure({ urls, faults, folder, crashed }: Installation): Promise<Outcome> {
  const admin = await signInAsAdmin(urls[0]);
  const clients = urls.map((url) => ({ ...admin, ...connect(url, admin.cookie) }));
  const target = await prepare(admin, folder);
  const load = new Load(clients, target);
  const end = new AbortController();
  const writing = load.run(end.signal);

  const recoveries: { fault: string; seconds: number }[] = [];
  for (const fault of faults.filter(({ name }) => WANTED.test(name))) {
    await sleep(BETWEEN_FAULTS_MS);
    note(fault.name);
    recoveries.push({ fault: fault.name, seconds: await recoveryFrom(fault, load, clients, target) });
  }
  end.abort();
  await writing;
  await until(async () => (await admin.api.admin.jobs.query()).length === 0);

  const stuck = await admin.api.admin.jobs.query();
  const stored = await readStored(admin, target);
  const writes = KINDS.map((kind) => {
    const copies = load.acknowledged[kind].map((id) => stored[kind].filter((other) => other === id).length);
    const [lost, duplicated] = [copies.filter((count) => count === 0), copies.filter((count) => count > 1)];
    return { kind, acknowledged: copies.length, lost: lost.length, duplicated: duplicated.length };
  });
  for (const job of stuck) note(`Stuck: ${JSON.stringify(job)}`);
  for (const name of crashed()) note(`Crashed: ${name}`);
  return { recoveries, writes, stuckJobs: stuck.length, crashedProcesses: crashed().length };
}

function sumOf<Key extends string>(rows: readonly Readonly<Record<Key, number>>[], key: Key): number {
  return rows.reduce((sum, row) => sum + row[key], 0);
}

const outcomes: Outcome[] = [];
for (const start of [startSeveralMachines, startOneMachine]) {
  const installation = await start();
  outcomes.push(await measure(installation).finally(installation.stop));
}

const recoveries = outcomes.flatMap((outcome) => outcome.recoveries);
if (recoveries.length === 0) throw new Error(`No fault has a name that matches ${WANTED}.`);
const writes = KINDS.map((kind) => {
  const rows = outcomes.flatMap((outcome) => outcome.writes).filter((row) => row.kind === kind);
  return {
    kind,
    acknowledged: sumOf(rows, "acknowledged"),
    lost: sumOf(rows, "lost"),
    duplicated: sumOf(rows, "duplicated"),
  };
});
const harm = {
  lost: sumOf(writes, "lost"),
  duplicated: sumOf(writes, "duplicated"),
  stuckJobs: sumOf(outcomes, "stuckJobs"),
  crashedProcesses: sumOf(outcomes, "crashedProcesses"),
};
const recoverySeconds = Math.max(...recoveries.map(({ seconds }) => seconds));
const met = Object.values(harm).every((count) => count === 0) && recoverySeconds <= MOST_RECOVERY_SECONDS;
printTable("Recovery, with the sample's duct model as input", recoveries);
printTable("Writes", writes);
printTable("In all", [{ ...harm, recoverySeconds, met }]);
finishReport({ ...harm, recoverySeconds, met, writes, recoveries });
if (!met) process.exitCode = 1;
