import { type Command, InvalidArgumentError } from "commander";
import { type CheckResult, objectLabel } from "@/core/checks/result";
import { CLASH_DEFAULTS, type ClashOptions, formatMillimetres } from "@/core/clash/clash";
import { counted } from "@/core/counted";
import { UserError } from "@/core/errors";
import { globalIdOf } from "@/core/models/object-ref";
import { readLimits } from "@/server/platform/config/limits";
import { EXIT_FINDINGS, type OutputOptions, printResult } from "./output";

interface ClashFlags extends OutputOptions, ClashOptions {
  readonly out?: string;
}

const MOST_SHOWN = 20;

function metres(text: string): number {
  const value = Number(text);
  if (text.trim() !== "" && Number.isFinite(value) && value >= 0) return value;
  throw new InvalidArgumentError("Give metres, 0 or more, with a decimal point: 0.025.");
}

function describe(results: readonly CheckResult[], warnings: readonly string[]): string {
  const shown = results.slice(0, MOST_SHOWN).map(({ rule, objects, message }) => {
    const pair = objects.map((object) => `${objectLabel(object)} (${object.key})`).join(" and ");
    return `  ${rule}: ${pair}. ${message}`;
  });
  const more = results.length > MOST_SHOWN ? ["  Add --json or --out to list them all."] : [];
  const lines = [`${counted(results.length, "clash", "clashes")}.`, ...shown, ...more, ...warnings];
  return lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n");
}

async function clash(a: string, b: string, flags: ClashFlags): Promise<void> {
  const { tolerance, clearance, out } = flags;
  const writeReport =
    out === undefined
      ? undefined
      : (await import("@/server/features/checks/results-file")).resultsFileWriter(out, "clash");
  const { clashFiles } = await import("@/workers/checks/clash/clash-files");
  // Ctrl-C ends the work in good order, so that the temporary builds are removed.
  const interrupt = new AbortController();
  process.once("SIGINT", () => interrupt.abort(new UserError("unavailable", "The search was interrupted.")));
  const { results, warnings } = await clashFiles(a, b, {
    tolerance,
    clearance,
    limits: readLimits(),
    signal: interrupt.signal,
  });
  await writeReport?.({
    title: "Clashes",
    date: new Date(),
    facts: [
      ["Models", `${a} and ${b}`],
      ["Tolerance", formatMillimetres(tolerance)],
      ["Clearance", formatMillimetres(clearance)],
    ],
    results,
  });
  const clashes = results.map(({ objects, rule, message, point }) => {
    const [first, second] = objects.map(({ key }) => globalIdOf(key));
    return { a: first, b: second, rule, message, point };
  });
  printResult(flags, { clashes, warnings }, describe(results, warnings));
  if (results.length > 0) process.exitCode = EXIT_FINDINGS;
}

export function addClashCommand(program: Command): void {
  program
    .command("clash")
    .description("find the clashes between two models, or within one that is named twice")
    .argument("<a>", "a model's file, plain or zipped, or a folder that `snagline build` wrote")
    .argument("<b>", "the other model")
    .option("--tolerance <metres>", "pass over overlaps no deeper than this", metres, CLASH_DEFAULTS.tolerance)
    .option("--clearance <metres>", "also report objects nearer than this", metres, CLASH_DEFAULTS.clearance)
    .option("--out <report>", "write the results to an .html or a .bcf file")
    .option("--json", "print the result as one JSON object")
    .action(clash);
}
