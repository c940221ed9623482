import type { Command } from "commander";

export function addBuildCommand(program: Command): void {
  program.command("build");
}
