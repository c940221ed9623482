import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { BuildSummary } from "@/core/models/build-summary";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { CACHE } from "./inputs";

export interface Measured<Output> {
  /** From the start of the process to its end. */
  readonly ms: number;
  /** The sum of the peak resident sizes of the process and of every Node process that it started. */
  readonly peakBytes: number;
  /** Of those processes, with all their threads. */
  readonly cpuMs: number;
  readonly output: Output;
}

/** Loaded into each process through NODE_OPTIONS, which children inherit. */
export const RECORD_PEAK = `
  import { appendFileSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  const record = () => {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    appendFileSync(process.env.PEAK_LOG, maxRSS + "\\n");
    appendFileSync(process.env.PEAK_LOG + ".cpu", userCPUTime + systemCPUTime + "\\n");
  };
  if (isMainThread) process.on("exit", record);`;

/** A folder in the cache that lasts until the benchmark ends. */
export function temporaryFolder(): string {
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(join(CACHE, "run-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function totalOf(log: string): number {
  const lines = readFileSync(log, "utf8").split("\n").filter(Boolean);
  return lines.reduce((sum, line) => sum + Number(line), 0);
}

let logs: string | undefined;

/** Runs a Node script that prints JSON as its last line. */
export async function measureProcess<Output>(
  script: string,
  args: readonly string[],
  goodStatuses: readonly number[] = [0],
): Promise<Measured<Output>> {
  logs ??= temporaryFolder();
  const log = join(mkdtempSync(join(logs, "peak-")), "log");
  const env = {
    ...process.env,
    PEAK_LOG: log,
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(RECORD_PEAK)}`,
  };
  const started = performance.now();
  const child = spawn(process.execPath, [script, ...args], { env, stdio: ["ignore", "pipe", "pipe"] });
  const [stdout, stderr, [status]] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    once(child, "close"),
  ]);
  const ms = performance.now() - started;
  if (!goodStatuses.includes(status)) throw new Error(`${script} failed:\n${Buffer.concat(stderr)}`);
  const [peakBytes, cpuMs] = [1024 * totalOf(log), totalOf(`${log}.cpu`) / 1000];
  return { ms, peakBytes, cpuMs, output: JSON.parse(String(Buffer.concat(stdout)).trim().split("\n").at(-1) ?? "") };
}

/** `snagline build`, as a user runs it. */
export function measureBuild(input: string, out: string, previous?: string): Promise<Measured<BuildSummary>> {
  const args = ["build", input, "--out", out, "--json", ...(previous ? ["--previous", previous] : [])];
  return measureProcess(join(PACKAGE_ROOT, "bin", "snagline.js"), args);
}

/** web-ifc alone: it opens the plain file and tessellates every element, and keeps nothing. */
export function measureWebIfc(input: string): Promise<Measured<{ triangles: number }>> {
  return measureProcess(join(PACKAGE_ROOT, "bench", "support", "web-ifc-alone.cjs"), [input]);
}
