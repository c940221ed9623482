import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { type Command, Option } from "commander";
import { type CheckResult, objectLabel, resultDetails } from "@/core/checks/result";
import type { ResultsReport } from "@/core/checks/results-report";
import { isUntested, quietRules } from "@/core/checks/verdict";
import { groupBy } from "@/core/collections";
import { counted } from "@/core/counted";
import { messageOf, UserError } from "@/core/errors";
import { TEXT_ENCODINGS, type TextEncoding } from "@/core/formats/text-encodings";
import type { Ids } from "@/core/ids/ids";
import type { Limits } from "@/core/limits";
import type { Fact } from "@/core/reports/report";
import { readLimits } from "@/server/platform/config/limits";
import type { FileCheck } from "@/workers/checks/check-file";
import { EXIT_FINDINGS, type OutputOptions, printResult } from "./output";

interface CheckFlags extends OutputOptions {
  readonly ids?: string;
  readonly out?: string;
  readonly encoding?: TextEncoding;
}

const MOST_SHOWN_OF_A_RULE = 5;

async function readIdsFile(path: string, { xmlDepth }: Limits): Promise<Ids> {
  const { MAX_IDS_BYTES, readIds } = await import("@/core/ids/read-ids");
  // `end` is inclusive, and that one byte shows that a file is too large.
  const bytes = await buffer(createReadStream(path, { end: MAX_IDS_BYTES })).catch((error) => {
    throw new UserError("invalid", `${path} cannot be read: ${messageOf(error).split(",")[0]}.`);
  });
  return readIds(bytes, xmlDepth);
}

function examples(results: readonly CheckResult[] = [], omitted: number): string[] {
  const shown = results.slice(0, MOST_SHOWN_OF_A_RULE).map((result) => {
    const { line, objects, message } = result;
    const [object] = objects;
    const details = resultDetails(result).map(([label, text]) => `${label}: ${text.replace(/\.$/, "")}.`);
    const place = [line && `line ${line}`, object && `${objectLabel(object)} (${object.key})`]
      .filter(Boolean)
      .join(", ");
    return `    ${place || "The model"}: ${[message, ...details].join(" ")}`;
  });
  const more = results.length + omitted - shown.length;
  return more > 0 ? [...shown, `    and ${more.toLocaleString("en")} more`] : shown;
}

function describe({ verification, validation }: FileCheck): string {
  const [findings, failures] = [verification, validation].map((each) =>
    groupBy(each?.results ?? [], ({ rule }) => rule),
  );
  const broken = verification.rules.filter(({ found }) => found > 0);
  const lines = [
    `Verification: ${counted(
      broken.reduce((sum, { found }) => sum + found, 0),
      "finding",
    )}.`,
    ...broken.flatMap(({ rule, omitted }) => [`  ${rule}`, ...examples(findings.get(rule), omitted)]),
  ];
  if (validation) {
    const { specifications } = validation;
    const { passedRules, untestedRules } = quietRules(specifications);
    const idle = untestedRules.length > 0 ? `, and ${untestedRules.length} applied to no object` : "";
    lines.push(`IDS: ${passedRules.length} of ${counted(specifications.length, "specification")} passed${idle}.`);
    for (const specification of specifications) {
      const { rule, passed, applicable, failed, omitted } = specification;
      const verdict = isUntested(specification) ? "Not tested" : passed ? "Passed" : "Failed";
      const counts =
        passed || applicable === 0
          ? counted(applicable, "object")
          : `${failed.toLocaleString("en")} of ${counted(applicable, "object")}`;
      lines.push(`  ${verdict}: ${rule} (${counts})`, ...examples(failures.get(rule), omitted));
    }
  }
  // The files' text must not steer the terminal.
  return lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n");
}

function reportOf({ verification, validation }: FileCheck, model: string, ids?: Ids): ResultsReport {
  const { rules } = verification;
  const specifications = validation?.specifications ?? [];
  const omitted = [...rules, ...specifications].reduce((sum, each) => sum + each.omitted, 0);
  const facts: Fact[] = [["Model", model]];
  if (omitted > 0) facts.push(["Not listed", counted(omitted, "more result")]);
  return {
    title: ids ? ids.info.title || "Requirements" : "IFC verification",
    date: new Date(),
    facts,
    results: [...(validation?.results ?? []), ...verification.results],
    ...quietRules([...specifications, ...rules]),
  };
}

async function check(input: string, flags: CheckFlags): Promise<void> {
  const kind = flags.ids === undefined ? "verification" : "ids";
  const writeReport =
    flags.out === undefined
      ? undefined
      : (await import("@/server/features/checks/results-file")).resultsFileWriter(flags.out, kind);
  const limits = readLimits();
  const ids = flags.ids === undefined ? undefined : await readIdsFile(flags.ids, limits);
  const { checkFile } = await import("@/workers/checks/check-file");
  const modelId = basename(input);
  const outcome = await checkFile({ input, modelId, ids, limits, encoding: flags.encoding });
  await writeReport?.(reportOf(outcome, modelId, ids));

  const { verification, validation } = outcome;
  const passed = validation?.passed ?? verification.results.length === 0;
  const findings = [
    ...(validation?.results ?? []).map((result) => ({ check: "ids", ...result })),
    ...verification.results.map((result) => ({ check: "verification", ...result })),
  ];
  const specifications = validation?.specifications ?? [];
  const warnings = quietRules(specifications).untestedRules.map(
    (rule) => `“${rule}” applies to no object, so it tested nothing.`,
  );
  printResult(flags, { passed, findings, rules: verification.rules, specifications, warnings }, describe(outcome));
  if (!passed) process.exitCode = EXIT_FINDINGS;
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("verify an IFC file, and validate it against an IDS")
    .argument("<model>", "an IFC file, plain or zipped")
    .option("--ids <file>", "requirements in IDS 1.0, which then alone decide the status")
    .option("--out <report>", "write the results to an .html or a .bcf file")
    .addOption(new Option("--encoding <name>", "the code page of the file's text").choices(Object.keys(TEXT_ENCODINGS)))
    .option("--json", "print the result as one JSON object")
    .action(check);
}
