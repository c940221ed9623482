import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { entryPath } from "@/server/platform/config/paths";

/** Runs `snagline serve …` or `snagline worker …` as a real process, and resolves once it is ready. */
export async function startProcess(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [entryPath("snagline"), ...args], {
    env: { ...process.env, SNAGLINE_LOG_LEVEL: "error", ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const output: string[] = [];
  const url = await new Promise<string>((resolve, reject) => {
    exited.then(([status]) => reject(new Error(`snagline ${args[0]} ended with status ${status}.`)));
    createInterface(child.stdout).on("line", (line) => {
      output.push(line);
      if (line.includes("is running")) resolve(line.match(/http\S+/)?.[0] ?? "");
    });
  });
  return {
    url,
    output,
    hasEnded: () => child.exitCode !== null || child.signalCode !== null,
    /** Resolves to the exit status. */
    async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<number | null> {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}

export type ServerProcess = Awaited<ReturnType<typeof startProcess>>;
