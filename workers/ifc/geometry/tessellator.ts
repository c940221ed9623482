import { Worker } from "node:worker_threads";
import { messageOf } from "@/core/errors";
import { entryPath } from "@/server/platform/config/paths";
import type { Request } from "./protocol";

/** The first reply may have to wait for web-ifc to load, and for an excerpt to be parsed. */
const FIRST_REPLY_MS = 120_000;

export class TessellatorFailure extends Error {
  constructor(
    readonly kind: "hung" | "crashed",
    message: string,
  ) {
    super(message);
  }
}

/** One thread of web-ifc. After a hang or a crash it is ended, and the next request starts another. */
export class Tessellator {
  private thread: Worker | undefined;

  /** Starts at once, since loading web-ifc takes as long as indexing a large file. */
  constructor() {
    this.thread = this.start();
  }

  /** Calls `take` with each reply until it returns true. Fails if the thread then falls silent for `patienceMs`. */
  ask<Reply>(request: Request, patienceMs: number, take: (reply: Reply) => boolean): Promise<void> {
    this.thread ??= this.start();
    const { thread } = this;
    return new Promise((resolve, reject) => {
      let replies = 0;
      let settled = false;
      const finish = (error?: unknown): void => {
        if (settled) return;
        settled = true;
        clearTimeout(timer);
        thread.off("message", onMessage).off("error", onError).off("exit", onError);
        if (error === undefined) resolve();
        else this.close().then(() => reject(error), reject);
      };
      const onSilence = (): void => {
        // If this thread was the busy one, replies are waiting, and they are read before an immediate runs.
        const seen = replies;
        setImmediate(() => replies === seen && finish(new TessellatorFailure("hung", "No reply came in time.")));
      };
      let timer = setTimeout(onSilence, Math.max(FIRST_REPLY_MS, patienceMs));
      const onMessage = (reply: Reply): void => {
        replies++;
        clearTimeout(timer);
        timer = setTimeout(onSilence, patienceMs);
        try {
          if (take(reply)) finish();
        } catch (error) {
          finish(error);
        }
      };
      const onError = (error: unknown): void => finish(new TessellatorFailure("crashed", messageOf(error)));
      thread.on("message", onMessage).on("error", onError).on("exit", onError);
      thread.postMessage(request);
    });
  }

  async close(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.terminate();
  }

  private start(): Worker {
    // What web-ifc prints is of no use to a user, and would spoil `--json`.
    const thread = new Worker(entryPath("tessellator"), { stdout: true, stderr: true });
    thread.stdout.resume();
    thread.stderr.resume();
    thread.on("error", () => {
      if (this.thread === thread) this.thread = undefined;
    });
    return thread;
  }
}
