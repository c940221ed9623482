import { Command, CommanderError } from "commander";
import { UserError } from "@/core/errors";
import { addBackupCommands } from "./backup-command";
import { addBcfCommand } from "./bcf-command";
import { addBuildCommand } from "./build-command";
import { addCheckCommand } from "./check-command";
import { addClashCommand } from "./clash-command";
import { EXIT_BAD_INPUT, EXIT_FAULT } from "./output";
import { addScheduleCommand } from "./schedule-command";
import { addServeCommands } from "./serve-command";
import { addUserCommands } from "./user-command";

// Our libraries' deprecation warnings are for us, and the tests show them. A user can do nothing about them.
process.noDeprecation = true;

// Each command imports its work when it runs, so that none pays for loading the others.
const program = new Command("snagline").description("BIM issue management").exitOverride();

addServeCommands(program);
addBuildCommand(program);
addBcfCommand(program);
addCheckCommand(program);
addClashCommand(program);
addScheduleCommand(program);
addBackupCommands(program);
addUserCommands(program);

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (error instanceof UserError) {
    process.stderr.write(`snagline: ${error.message.replace(/\s*\n\s*/g, " ")}\n`);
    return EXIT_BAD_INPUT;
  }
  console.error(error);
  return EXIT_FAULT;
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
