import { availableParallelism } from "node:os";
import type { ExcerptWriter } from "./excerpt";
import type { Results, TaskKind, TypeFacts } from "./protocol";
import { Tessellator, TessellatorFailure } from "./tessellator";

const MOST_THREADS = 8;
const TASKS_A_BATCH: Record<TaskKind, number> = { body: 32, placement: 2048 };
const BYTES_A_BATCH = 2 ** 20;
/** Another thread takes about half a second to start, so it pays only with more work than this ahead. */
const WORK_FOR_A_THREAD_MS = 1000;

export interface Task<Kind extends TaskKind> {
  /** Puts the definition into the excerpt, and gives the number of the entity to work on. */
  write(excerpt: ExcerptWriter): number;
  succeed(result: Results[Kind]): void;
  fail(reason: string): void;
}

export interface Source {
  readonly excerpt: ExcerptWriter;
  readonly metresPerUnit: number;
}

/** Deals tasks to threads in batches, and gets on without a task that hangs or crashes its thread. */
export class TessellatorPool {
  private readonly threads = [new Tessellator()];

  constructor(private readonly secondsPerTask: number) {}

  async describeTypes(schema: string, types: readonly string[]): Promise<ReadonlyMap<string, TypeFacts>> {
    let facts: ReadonlyMap<string, TypeFacts> = new Map();
    await this.threads[0].ask({ kind: "types", schema, types }, 0, (reply: typeof facts) => {
      facts = reply;
      return true;
    });
    return facts;
  }

  async run<Kind extends TaskKind>(kind: Kind, tasks: readonly Task<Kind>[], source: Source): Promise<void> {
    const started = performance.now();
    const queue = { tasks, next: 0 };
    const lanes: Promise<void>[] = [];
    const addLane = (thread: Tessellator): void => {
      const lane = this.drain(thread, kind, queue, source, growIfWorthIt);
      // It is awaited below, perhaps only after it has failed.
      lane.catch(() => undefined);
      lanes.push(lane);
    };
    const growIfWorthIt = (): void => {
      const elapsed = performance.now() - started;
      const ahead = (elapsed * (tasks.length - queue.next)) / queue.next;
      const isFull = this.threads.length >= Math.min(availableParallelism(), MOST_THREADS);
      if (isFull || elapsed < WORK_FOR_A_THREAD_MS / 4 || ahead < WORK_FOR_A_THREAD_MS * this.threads.length) return;
      this.threads.push(new Tessellator());
      addLane(this.threads[this.threads.length - 1]);
    };
    for (const thread of [...this.threads]) addLane(thread);
    for (const lane of lanes) await lane;
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map((thread) => thread.close()));
  }

  private async drain<Kind extends TaskKind>(
    thread: Tessellator,
    kind: Kind,
    queue: { readonly tasks: readonly Task<Kind>[]; next: number },
    source: Source,
    afterBatch?: () => void,
  ): Promise<void> {
    const { excerpt } = source;
    // A large definition that many tasks share must not be parsed again for every few of them.
    const isFull = (count: number): boolean =>
      (count >= TASKS_A_BATCH[kind] || excerpt.size >= BYTES_A_BATCH) &&
      excerpt.repeatedBytes <= Math.max(BYTES_A_BATCH, excerpt.size / 2);
    while (queue.next < queue.tasks.length && this.threads.includes(thread)) {
      const first = queue.next;
      const ids: number[] = [];
      excerpt.begin();
      while (queue.next < queue.tasks.length && !isFull(ids.length)) ids.push(queue.tasks[queue.next++].write(excerpt));
      await this.runBatch(thread, kind, queue.tasks.slice(first, queue.next), ids, source);
      afterBatch?.();
    }
  }

  private async runBatch<Kind extends TaskKind>(
    thread: Tessellator,
    kind: Kind,
    tasks: readonly Task<Kind>[],
    ids: number[],
    source: Source,
  ): Promise<void> {
    let done = 0;
    let opened = false;
    const request = { kind, ids, excerpt: source.excerpt.finish(), metresPerUnit: source.metresPerUnit };
    try {
      await thread.ask(request, this.secondsPerTask * 1000, (reply: Results[Kind] | "opened") => {
        if (reply === "opened") opened = true;
        else tasks[done++].succeed(reply);
        return done === tasks.length;
      });
    } catch (error) {
      if (!(error instanceof TessellatorFailure)) throw error;
      const rest = tasks.slice(done);
      // A crash may come of what went before in the same thread, so the suspect gets a try of its own.
      const isGuilty = tasks.length === 1 || (opened && error.kind === "hung");
      if (isGuilty) rest.shift()?.fail(this.explain(error));
      const split = isGuilty ? 0 : opened ? 1 : rest.length >> 1;
      for (const part of [rest.slice(0, split), rest.slice(split)]) {
        await this.drain(thread, kind, { tasks: part, next: 0 }, source);
      }
    }
  }

  private explain({ kind }: TessellatorFailure): string {
    if (kind === "hung") return `Its geometry was not finished after ${this.secondsPerTask} s.`;
    return "Its geometry crashed the geometry engine.";
  }
}
