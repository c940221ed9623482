import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_PORT } from "@/server/platform/config/ports";
import { runUntilStopped } from "./lifetime";
import type { ServeOptions } from "./start";

export function dataOption(): Option {
  return new Option("--data <dir>", "the folder of the blobs and the embedded database (default: ./data)");
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("A port is from 0 to 65535.");
  return Number(text);
}

export function addServeCommands(program: Command): void {
  program
    .command("serve")
    .description("run the web app, its sockets and a worker")
    .addOption(new Option("--port <n>", "0 takes any free port").env("PORT").argParser(parsePort).default(DEFAULT_PORT))
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .addOption(dataOption())
    .option("--no-worker", "leave the jobs to `snagline worker`")
    .option("--no-pages", "serve the API and the sockets alone")
    .addOption(new Option("--dev", "compile the pages on demand, with hot reload").hideHelp())
    .action((options: ServeOptions) =>
      runUntilStopped(async (onStop) => (await import("./start")).serve(options, onStop)),
    );

  program
    .command("worker")
    .description("run a worker alone")
    .addOption(dataOption())
    .action(({ data }: { data?: string }) =>
      runUntilStopped(async (onStop) => (await import("./start")).work(data, onStop)),
    );
}
