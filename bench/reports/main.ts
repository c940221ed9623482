import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { RECORD_PEAK, temporaryFolder } from "@/bench/support/measure-process";
import { finishReport, note, printTable } from "@/bench/support/report";
import { present } from "@/core/bcf/values";
import type { Picture } from "@/core/bcf/write-bcf";
import { exportedPicture, type PictureOptions } from "@/server/features/reports/pictures";
import { previewImport, runExport, runImport } from "@/server/features/reports/testing/run-export";
import { type Client, signInAsAdmin, uploadModel } from "@/server/testing/client";
import { startProcess } from "@/server/testing/server-process";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { makeBcf, PLACE_COUNT, snapshotsIn } from "./inputs";

const PDF_ISSUES = 500;
const BCF_TOPICS = 5000;
const MEGABYTE = 1024 ** 2;

const folder = temporaryFolder();
const models = await writeSampleModels(folder);

/** Gives the work a server of its own, and adds up the peak memory of that process and of its job process. */
async function onServer<Result>(name: string, work: (client: Client) => Promise<Result>): Promise<[Result, number]> {
  const log = join(folder, `${name}.peak`);
  const env = { PEAK_LOG: log, NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(RECORD_PEAK)}` };
  const server = await startProcess(["serve", "--no-pages", "--port", "0", "--data", join(folder, "data")], env);
  const result = await signInAsAdmin(server.url).then(work).finally(server.stop);
  const readPeaks = async (): Promise<number[]> => (await readFile(log, "utf8")).trim().split("\n").map(Number);
  // The job process ends a moment after its server.
  while ((await readPeaks()).length < 2) await sleep(100);
  return [result, (await readPeaks()).reduce((sum, kilobytes) => sum + kilobytes) / 1024];
}

async function timed<Result>(work: () => Promise<Result>): Promise<[Result, number]> {
  const started = performance.now();
  return [await work(), (performance.now() - started) / 1000];
}

async function newProject(client: Client): Promise<string> {
  const { id } = await client.api.projects.create.mutate({ name: "Benchmark" });
  for (const path of models) await uploadModel(client, id, path);
  return id;
}

function requireCount(actual: number | null, expected: number): void {
  if (actual !== expected) throw new Error(`Expected ${expected} issues, and got ${actual}.`);
}

async function converted(pictures: readonly Uint8Array[], options: PictureOptions): Promise<Picture[]> {
  return present(await Promise.all(pictures.map((bytes) => exportedPicture(bytes, options))));
}

note("Making the inputs from the sample project");
const [{ drawn, pdfProject, bcfProjects }] = await onServer("inputs", async (client) => {
  const projectId = await newProject(client);
  await runImport(client, projectId, await makeBcf(folder, PLACE_COUNT, []));
  const drawn = snapshotsIn((await runExport(client, { projectId, format: "bcf-3.0" })).bytes);
  const pdfProject = await newProject(client);
  // Half are JPEG, as the app makes them, and half PNG, as other tools do.
  const pictures = [
    ...(await converted(drawn, { maxSide: 1200 })),
    ...(await converted(drawn, { maxSide: 1200, format: "png" })),
  ];
  await runImport(client, pdfProject, await makeBcf(folder, PDF_ISSUES, pictures));
  return { drawn, pdfProject, bcfProjects: [await newProject(client), await newProject(client)] };
});

async function measurePdf(
  issues: number,
): Promise<{ issues: number; seconds: number; peakMb: number; fileMb: number }> {
  note(`A PDF of ${issues} issues`);
  const [[pdf, seconds], peakMb] = await onServer(`pdf-${issues}`, async (client) => {
    const listed = await client.api.issues.list.query({ projectId: pdfProject, limit: issues });
    const filter = { id: listed.issues.map(({ id }: { id: string }) => id) };
    return timed(() => runExport(client, { projectId: pdfProject, format: "pdf", filter }));
  });
  requireCount(pdf.issueCount, issues);
  return { issues, seconds, peakMb, fileMb: pdf.bytes.length / MEGABYTE };
}

async function measureBcf(
  topics: number,
  projectId: string,
): Promise<Record<"topics" | "importSeconds" | "exportSeconds" | "fileMb" | "peakMb", number>> {
  note(`BCF with ${topics} topics`);
  const file = await makeBcf(folder, topics, await converted(drawn, { maxSide: 640 }));
  const [times, peakMb] = await onServer(`bcf-${topics}`, async (client) => {
    const [summary, importSeconds] = await timed(async () => (await previewImport(client, projectId, file)).confirm());
    requireCount(summary.topics.new.count, topics);
    const [exported, exportSeconds] = await timed(() => runExport(client, { projectId, format: "bcf-3.0" }));
    requireCount(exported.issueCount, topics);
    return { importSeconds, exportSeconds };
  });
  return { topics, ...times, fileMb: file.length / MEGABYTE, peakMb };
}

const [smallPdf, pdf] = [await measurePdf(PDF_ISSUES / 10), await measurePdf(PDF_ISSUES)];
const [smallBcf, bcf] = [
  await measureBcf(BCF_TOPICS / 10, bcfProjects[0]),
  await measureBcf(BCF_TOPICS, bcfProjects[1]),
];
const growth = {
  pdf: pdf.seconds / smallPdf.seconds,
  bcfImport: bcf.importSeconds / smallBcf.importSeconds,
  bcfExport: bcf.exportSeconds / smallBcf.exportSeconds,
};

const figures: [name: string, value: number, target: number][] = [
  [`PDF of ${PDF_ISSUES} issues, s`, pdf.seconds, 20],
  [`PDF of ${PDF_ISSUES} issues, peak MB`, pdf.peakMb, 600],
  [`BCF import of ${BCF_TOPICS} topics with its preview, s`, bcf.importSeconds, 30],
  [`BCF export of ${BCF_TOPICS} topics, s`, bcf.exportSeconds, 30],
  ["PDF, time for ten times the issues", growth.pdf, 11],
  ["BCF import, time for ten times the topics", growth.bcfImport, 11],
  ["BCF export, time for ten times the topics", growth.bcfExport, 11],
];
printTable(
  "Over HTTP, from the request to the last byte. Inputs are generated from the sample project.",
  figures.map(([name, value, target]) => ({ Figure: name, Measured: value, "At most": target, Met: value <= target })),
);
finishReport({ pdf: [smallPdf, pdf], bcf: [smallBcf, bcf], growth });
