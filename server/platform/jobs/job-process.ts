import { type ChildProcess, fork } from "node:child_process";
import { on } from "node:events";
import { constants, getPriority, setPriority } from "node:os";
import type { Config } from "@/server/platform/config/config";
import { entryPath } from "@/server/platform/config/paths";
import type { JobContext } from "./jobs";

export interface JobRequest extends Pick<JobContext, "attempt" | "isLastAttempt" | "databaseUrl"> {
  readonly name: string;
  readonly payload: unknown;
  readonly config: Config;
}

export interface JobReply {
  /** What the job threw. */
  readonly error?: unknown;
  readonly memoryBytes: number;
}

// Starting a process takes longer than a small export does, so a few are kept for the next job.
const MOST_KEPT = 2;
const KEPT_MS = 10 * 60_000;
/** One that has grown past this is ended instead, which returns its memory. */
const MOST_KEPT_BYTES = 512 * 1024 ** 2;

const kept = new Map<ChildProcess, NodeJS.Timeout>();

function forget(child: ChildProcess): void {
  clearTimeout(kept.get(child));
  kept.delete(child);
}

function takeProcess(): ChildProcess {
  const idle = [...kept.keys()].findLast(({ connected }) => connected);
  if (idle) {
    forget(idle);
    idle.ref();
    idle.channel?.ref();
    return idle;
  }
  const child = fork(entryPath("job-process"), {
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  // Requests come first on a busy machine. Set from here and at once, so that the threads it starts inherit it.
  if (child.pid) setPriority(child.pid, Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  return child.once("exit", () => forget(child));
}

function keepOrEnd(child: ChildProcess, memoryBytes: number): void {
  const end = (): void => {
    forget(child);
    if (child.connected) child.disconnect();
  };
  child.unref();
  child.channel?.unref();
  if (kept.size < MOST_KEPT && memoryBytes <= MOST_KEPT_BYTES) kept.set(child, setTimeout(end, KEPT_MS).unref());
  else end();
}

/** Runs a job that computes for long where it cannot hold up a request. A process has one job at a time. */
export async function inJobProcess(context: JobContext, name: string, payload: unknown): Promise<void> {
  const { signal, config, databaseUrl, attempt, isLastAttempt } = context;
  signal.throwIfAborted();
  const child = takeProcess();
  const kill = (): boolean => child.kill("SIGKILL");
  signal.addEventListener("abort", kill);
  try {
    child.send({ name, payload, config, databaseUrl, attempt, isLastAttempt } satisfies JobRequest);
    for await (const [sent] of on(child, "message", { close: ["exit"] })) {
      const reply: JobReply = sent;
      if (child.killed) continue;
      keepOrEnd(child, reply.memoryBytes);
      if (reply.error) throw reply.error;
      return;
    }
    throw new Error(`The job's process ended with ${child.signalCode ?? `status ${child.exitCode}`}.`);
  } finally {
    signal.removeEventListener("abort", kill);
  }
}
