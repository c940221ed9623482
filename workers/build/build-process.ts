import { fork } from "node:child_process";
import { on } from "node:events";
import { Socket } from "node:net";
import { type ErrorKind, UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import type { BuildProgress } from "@/core/models/build-summary";
import { entryPath } from "@/server/platform/config/paths";
import type { BuildRequest } from "./build-request";

export interface BuildControls {
  /** Kills the build's process. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: BuildProgress) => void;
}

export type BuildMessage<Result> =
  | { readonly progress: BuildProgress }
  | { readonly result: Result }
  | { readonly refusal: Sentence; readonly kind: ErrorKind };

/** The IFC reader makes millions of short-lived objects, which a larger nursery collects in far less time. */
const NODE_FLAGS = ["--max-semi-space-size=32"];
const KEPT_MS = 10 * 60_000;

/** Answers one request at a time. */
class BuildProcess {
  readonly child = fork(entryPath("build-process"), {
    execArgv: NODE_FLAGS,
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  private log = "";

  constructor() {
    this.child.stderr?.on("data", (text) => {
      this.log = `${this.log}${text}`.slice(-4000);
    });
  }

  async ask<Result>(request: BuildRequest, { signal, onProgress }: BuildControls): Promise<Result> {
    const kill = (): boolean => this.child.kill("SIGKILL");
    signal?.addEventListener("abort", kill);
    try {
      this.child.send(request);
      for await (const [sent] of on(this.child, "message", { close: ["close"] })) {
        const reply: BuildMessage<Result> = sent;
        if (signal?.aborted) continue;
        if ("result" in reply) return reply.result;
        if ("refusal" in reply) throw new UserError(reply.kind, reply.refusal);
        onProgress?.(reply.progress);
      }
      throw signal?.aborted ? signal.reason : this.failure();
    } finally {
      signal?.removeEventListener("abort", kill);
    }
  }

  /** Whether it keeps this process from ending. */
  hold(isHeld: boolean): void {
    const { child } = this;
    for (const handle of [child, child.channel, child.stderr instanceof Socket ? child.stderr : undefined]) {
      handle?.[isHeld ? "ref" : "unref"]();
    }
  }

  /** Resolves once its memory is free. */
  async end(): Promise<void> {
    if (!this.child.connected) return;
    const exited = new Promise((resolve) => this.child.once("exit", resolve));
    this.child.disconnect();
    await exited;
  }

  private failure(): Error {
    return this.child.signalCode === "SIGKILL" || /heap out of memory|allocation failed/i.test(this.log)
      ? new UserError("too-large", message("build.outOfMemory"))
      : new Error(`The build's process failed.\n${this.log}`);
  }
}

export async function inOwnProcess<Result>(request: BuildRequest, controls: BuildControls): Promise<Result> {
  controls.signal?.throwIfAborted();
  const own = new BuildProcess();
  return own.ask<Result>(request, controls).finally(() => own.end());
}

let kept: { readonly idle: BuildProcess; readonly expiry: NodeJS.Timeout } | undefined;

function takeKept(): BuildProcess | undefined {
  const taken = kept;
  kept = undefined;
  clearTimeout(taken?.expiry);
  taken?.idle.hold(true);
  return taken?.idle.child.connected ? taken.idle : undefined;
}

/** For short work that comes in runs: starting a process and compiling its code are a large part of it. */
export async function inKeptProcess<Result>(request: BuildRequest, controls: BuildControls): Promise<Result> {
  controls.signal?.throwIfAborted();
  const used = takeKept() ?? new BuildProcess();
  return used.ask<Result>(request, controls).finally(() => {
    void takeKept()?.end();
    used.hold(false);
    kept = { idle: used, expiry: setTimeout(() => takeKept()?.end(), KEPT_MS).unref() };
  });
}
