import { availableParallelism } from "node:os";
import type { Request, Results } from "./protocol";
import { type Failure, type Task, Tessellator } from "./tessellator";

const MOST_THREADS = 8;
/** Another thread takes about half a second to start, so it pays only with more work than this ahead. */
const WORK_FOR_A_THREAD_MS = 1000;
/** A thread is handed this much work in advance, so that it does not wait while this one is busy. */
const WORK_IN_HAND_MS = 300;
/** The first tasks run code that is not yet compiled in full, so the mean starts from a guess that has some weight. */
const GUESSED_TASKS = 50;
const GUESSED_MS = 1;

/** Deals tasks to threads of web-ifc. None starts until there is a task for it. */
export class TessellatorPool {
  private readonly threads: Tessellator[] = [];
  private readonly waiting: Task[] = [];
  private done = GUESSED_TASKS;
  private spentMs = GUESSED_TASKS * GUESSED_MS;

  constructor(readonly secondsPerTask: number) {}

  /** For when tasks are sure to come: web-ifc then loads while this thread does other work. */
  prepare(): void {
    if (this.threads.length === 0) this.addThread();
  }

  run<Asked extends Request>(request: Asked): Promise<Results[Asked["kind"]] | Failure> {
    return new Promise((resolve) => {
      const settle = (outcome: Results[Asked["kind"]] | Failure, ms = 0): void => {
        this.done++;
        this.spentMs += ms;
        resolve(outcome);
        this.deal();
      };
      this.waiting.push({ request, settle });
      this.deal();
    });
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  private addThread(): void {
    const thread = new Tessellator(this.secondsPerTask * 1000);
    this.threads.push(thread);
    thread.prepare();
  }

  private deal(): void {
    const { threads, waiting } = this;
    const meanMs = this.spentMs / this.done;
    const isWorthAThread = waiting.length > 0 && waiting.length * meanMs > WORK_FOR_A_THREAD_MS * threads.length;
    if (isWorthAThread && threads.length < Math.min(availableParallelism(), MOST_THREADS)) this.addThread();
    for (const thread of threads) {
      const room = Math.max(2, Math.floor(WORK_IN_HAND_MS / meanMs)) - thread.backlog;
      for (const task of waiting.splice(0, room)) thread.add(task);
    }
  }
}
