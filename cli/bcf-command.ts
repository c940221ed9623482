import { type Command, Option } from "commander";
import { BCF_VERSIONS, type BcfVersion } from "@/core/bcf/versions";
import { countOf } from "@/core/issues/describe-event";
import { readLimits } from "@/server/platform/config/limits";
import { type OutputOptions, printResult } from "./output";

interface BcfOptions extends OutputOptions {
  readonly out: string;
  readonly bcfVersion: BcfVersion;
}

export function addBcfCommand(program: Command): void {
  program
    .command("bcf")
    .description("read a BCF file of any version and write it again")
    .argument("<file>", "a BCF 1.0, 2.0, 2.1 or 3.0 file")
    .requiredOption("--out <file>", "where to write")
    .addOption(new Option("--bcf-version <version>", "the version to write").choices(BCF_VERSIONS).default("3.0"))
    .option("--json", "print the result as JSON")
    .action(async (file: string, options: BcfOptions) => {
      const { rewriteBcfFile } = await import("@/server/features/bcf/rewrite-file");
      const summary = await rewriteBcfFile(file, options.out, options.bcfVersion, readLimits());
      if (!options.json) for (const warning of summary.warnings) process.stderr.write(`warning: ${warning}\n`);
      const counts = [
        countOf(summary.topics, "topic"),
        countOf(summary.comments, "comment"),
        countOf(summary.viewpoints, "viewpoint"),
      ];
      printResult(options, summary, `Wrote ${options.out} as BCF ${options.bcfVersion}: ${counts.join(", ")}.`);
    });
}
