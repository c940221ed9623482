import type { Command } from "commander";
import { type OutputOptions, printResult } from "./output";
import { dataOption } from "./serve-command";

interface BackupOptions extends OutputOptions {
  readonly data?: string;
}

export function addBackupCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument("<file>")
      .addOption(dataOption())
      .option("--json", "print one JSON object");

  command("backup", "copy the database and the blobs to one file, while the server runs").action(
    async (file: string, options: BackupOptions) => {
      const summary = await (await import("./admin")).backUp(file, options.data);
      printResult(options, summary, `Wrote ${summary.rows} rows and ${summary.blobs} blobs to ${file}.`);
    },
  );
  command("restore", "fill a new data folder or an empty database from a backup").action(
    async (file: string, options: BackupOptions) => {
      const summary = await (await import("./admin")).restore(file, options.data);
      printResult(
        options,
        summary,
        `Restored ${summary.rows} rows and ${summary.blobs} blobs, as of ${summary.createdAt}.`,
      );
    },
  );
}
