import type { Command } from "commander";

export function addBcfCommand(program: Command): void {
  program.command("bcf");
}
