import { Worker } from "node:worker_threads";
import { entryPath } from "@/server/platform/config/paths";
import type { Reply, Request, Results, TaskKind } from "./protocol";

/** How long web-ifc may take to load. */
const LOADING_MS = 120_000;

export type Failure = "hung" | "crashed";

export interface Task {
  readonly request: Request;
  settle(outcome: Results[TaskKind] | Failure, ms?: number): void;
}

/** One thread of web-ifc, which works through its tasks in order. After a hang or a crash another takes over. */
export class Tessellator {
  private readonly tasks: Task[] = [];
  private thread: Worker | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isReady = false;
  private answered = 0;
  private readonly endings: Promise<unknown>[] = [];

  constructor(private readonly patienceMs: number) {}

  get backlog(): number {
    return this.tasks.length;
  }

  /** Starts to load web-ifc, if it has not. */
  prepare(): Worker {
    this.thread ??= this.start();
    return this.thread;
  }

  add(task: Task): void {
    this.prepare().postMessage(task.request);
    if (this.tasks.push(task) === 1) this.watch();
  }

  async close(): Promise<void> {
    this.stop();
    await Promise.all(this.endings);
  }

  private start(): Worker {
    // What web-ifc prints is of no use to a user, and would spoil `--json`.
    const thread = new Worker(entryPath("tessellator"), { stdout: true, stderr: true });
    thread.stdout.resume();
    thread.stderr.resume();
    this.isReady = false;
    this.answered = 0;
    thread.on("message", (reply: Reply) => this.thread === thread && this.take(reply));
    // It exits after an error, once its last replies have been delivered.
    thread.on("error", () => undefined);
    thread.on("exit", () => this.thread === thread && this.fail("crashed"));
    return thread;
  }

  private stop(): void {
    clearTimeout(this.timer);
    if (this.thread) this.endings.push(this.thread.terminate());
    this.thread = undefined;
  }

  private take(reply: Reply): void {
    const task = reply === "ready" ? undefined : this.tasks.shift();
    this.isReady = true;
    if (task) this.answered++;
    this.watch();
    if (reply !== "ready") task?.settle(reply.result, reply.ms);
  }

  private watch(): void {
    clearTimeout(this.timer);
    if (this.tasks.length === 0) return;
    // If this thread was the busy one, replies are waiting, and they are read before an immediate runs.
    const onSilence = (): unknown =>
      setImmediate(() => this.timer === timer && this.tasks.length > 0 && this.fail("hung"));
    const timer = setTimeout(onSilence, this.isReady ? this.patienceMs : Math.max(LOADING_MS, this.patienceMs));
    this.timer = timer;
  }

  private fail(failure: Failure): void {
    // A crash may come of what went before in the same thread, so the suspect gets a try in a fresh one.
    const guilty = failure === "hung" || this.answered === 0 ? this.tasks.shift() : undefined;
    this.stop();
    for (const task of this.tasks.splice(0)) this.add(task);
    guilty?.settle(failure);
  }
}
