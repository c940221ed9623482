import { availableParallelism } from "node:os";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import type { ExcerptWriter } from "./excerpt";
import type { Request, Results, TaskKind, TypeFacts } from "./protocol";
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
  fail(reason: Message): void;
}

export interface Source {
  readonly excerpt: ExcerptWriter;
  readonly metresPerUnit: number;
}

interface Queue<Kind extends TaskKind> {
  readonly kind: Kind;
  readonly tasks: readonly Task<Kind>[];
  readonly source: Source;
  next: number;
}

interface Batch<Kind extends TaskKind> {
  readonly tasks: readonly Task<Kind>[];
  readonly request: Request;
}

function takeBatch<Kind extends TaskKind>(queue: Queue<Kind>): Batch<Kind> | undefined {
  const { kind, tasks, next: first } = queue;
  if (first === tasks.length) return undefined;
  const { excerpt, metresPerUnit } = queue.source;
  const ids: number[] = [];
  // A large definition that many tasks share must not be parsed again for every few of them.
  const isFull = (): boolean =>
    (ids.length >= TASKS_A_BATCH[kind] || excerpt.size >= BYTES_A_BATCH) &&
    excerpt.repeatedBytes <= Math.max(BYTES_A_BATCH, excerpt.size / 2);
  excerpt.begin();
  while (queue.next < tasks.length && !isFull()) ids.push(tasks[queue.next++].write(excerpt));
  return { tasks: tasks.slice(first, queue.next), request: { kind, ids, excerpt: excerpt.finish(), metresPerUnit } };
}

/** Deals tasks to threads in batches, and gets on without a task that hangs or crashes its thread. */
export class TessellatorPool {
  private readonly threads = [new Tessellator()];

  constructor(private readonly secondsPerTask: number) {}

  /** Undefined once every core has one. */
  addThread(): Tessellator | undefined {
    if (this.threads.length >= Math.min(availableParallelism(), MOST_THREADS)) return undefined;
    this.threads.push(new Tessellator());
    return this.threads.at(-1);
  }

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
    const queue = { kind, tasks, source, next: 0 };
    const lanes: Promise<void>[] = [];
    const addLane = (thread: Tessellator): void => {
      const lane = this.drain(thread, queue, growIfWorthIt);
      // It is awaited below, perhaps only after it has failed.
      lane.catch(() => undefined);
      lanes.push(lane);
    };
    const growIfWorthIt = (): void => {
      const elapsed = performance.now() - started;
      if (this.threads.length === 0) return;
      const ahead = (elapsed * (tasks.length - queue.next)) / queue.next;
      if (elapsed < WORK_FOR_A_THREAD_MS / 4 || ahead < WORK_FOR_A_THREAD_MS * this.threads.length) return;
      const thread = this.addThread();
      if (thread) addLane(thread);
    };
    for (const thread of [...this.threads]) addLane(thread);
    for (const lane of lanes) await lane;
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map((thread) => thread.close()));
  }

  private async drain<Kind extends TaskKind>(
    thread: Tessellator,
    queue: Queue<Kind>,
    afterBatch?: () => void,
  ): Promise<void> {
    for (let batch = takeBatch(queue); batch && this.threads.includes(thread); ) {
      const running = this.runBatch(thread, batch, queue);
      // The next excerpt is written while the thread works.
      batch = takeBatch(queue);
      await running;
      afterBatch?.();
    }
  }

  private async runBatch<Kind extends TaskKind>(
    thread: Tessellator,
    { tasks, request }: Batch<Kind>,
    queue: Queue<Kind>,
  ): Promise<void> {
    let done = 0;
    let opened = false;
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
        await this.drain(thread, { ...queue, tasks: part, next: 0 });
      }
    }
  }

  private explain({ kind }: TessellatorFailure): Message {
    if (kind === "hung") return message("ifc.geometryHung", { seconds: this.secondsPerTask });
    return message("ifc.geometryCrashed");
  }
}
