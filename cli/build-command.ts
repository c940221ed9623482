import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, rename, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { counted } from "@/core/counted";
import { messageOf, UserError } from "@/core/errors";
import { TEXT_ENCODINGS, type TextEncoding } from "@/core/formats/text-encodings";
import { METHODS, type Method } from "@/core/hdlod/skeleton";
import { BUILD_FILES } from "@/core/models/build-files";
import {
  BUILD_STAGE_LABELS,
  type BuildProgress,
  type BuildStage,
  type BuildSummary,
  CHANGE_KINDS,
  summaryInEnglish,
} from "@/core/models/build-summary";
import { DYNAMICS_FILE } from "@/core/schedule/dynamics";
import { DATE_ORDERS } from "@/core/schedule/read/dates";
import type { ReadOptions } from "@/core/schedule/read/reading";
import { readLimits } from "@/server/platform/config/limits";
import { type OutputOptions, printResult } from "./output";

interface BuildFlags extends OutputOptions {
  readonly out: string;
  readonly previous?: string;
  readonly encoding?: TextEncoding;
  readonly method?: Method;
  readonly schedule?: string;
  readonly dates?: "planned" | "actual";
  readonly dateOrder?: ReadOptions["dateOrder"];
}

const MOST_SKIPPED_SHOWN = 20;

function describe(summary: BuildSummary<string>, { out, previous }: BuildFlags): string {
  const { objects, triangles, clusters, clustersBuilt, changes, rebuildReason, warnings } = summary;
  const named = [...summary.skipped, ...(summary.incomplete ?? [])];
  const count = (number: number): string => number.toLocaleString("en");
  const changed = CHANGE_KINDS.map((kind) => `${count(changes[kind].length)} ${kind.replace("Only", " only")}`);
  return [
    `Wrote ${out}: ${counted(objects, "object")}, ${counted(triangles, "triangle")}, ${counted(clusters, "cluster")}.`,
    ...(previous ? [`Changes: ${changed.join(", ")}. Clusters built: ${count(clustersBuilt)}.`] : []),
    ...(rebuildReason ? [rebuildReason] : []),
    ...warnings,
    ...named.slice(0, MOST_SKIPPED_SHOWN).map(({ globalId, type, reason }) => `  ${globalId} ${type}: ${reason}`),
    ...(named.length > MOST_SKIPPED_SHOWN ? ["  Add --json to list them all."] : []),
  ].join("\n");
}

/** Says nothing until the file has proved readable, so that a refusal is the only line on stderr. */
function stagePrinter(): (progress: BuildProgress) => void {
  let printed: BuildStage = "reading";
  return ({ stage }) => {
    if (stage !== printed) process.stderr.write(`${BUILD_STAGE_LABELS[stage]}…\n`);
    printed = stage;
  };
}

/** Builds beside what the folder holds, and replaces an earlier build only on success. Other files stay. */
async function buildInto(out: string, build: (staging: string) => Promise<BuildSummary>): Promise<BuildSummary> {
  const refuse = (error: unknown): never => {
    throw new UserError("invalid", `${out} cannot be written to: ${messageOf(error)}`);
  };
  const created = await mkdir(out, { recursive: true }).catch(refuse);
  const staging = await mkdtemp(join(out, ".building-")).catch(refuse);
  try {
    const summary = await build(staging);
    const hadBuild = existsSync(join(out, BUILD_FILES.model));
    const [fresh, present] = [await readdir(staging), await readdir(out)];
    const isStale = (name: string): boolean =>
      hadBuild && (name === DYNAMICS_FILE || /^[0-9a-f]{16,}\.\w+$/.test(name));
    const inTheWay = present.filter((name) => fresh.includes(name) || isStale(name));
    if (!hadBuild && inTheWay.length > 0) refuse(`it holds ${inTheWay[0]}, which is not from an earlier build.`);
    for (const name of inTheWay) await rm(join(out, name), { recursive: true });
    for (const name of fresh) await rename(join(staging, name), join(out, name));
    return summary;
  } catch (error) {
    if (created) await rm(out, { recursive: true, force: true });
    throw error;
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}

export function addBuildCommand(program: Command): void {
  program
    .command("build")
    .description("turn a model's file into 3D Tiles and property data, as an upload does")
    .argument("<model>", "a model's file, plain or zipped")
    .requiredOption("--out <dir>", "where to write the build")
    .option("--previous <dir>", "the build of the previous revision: only what changed is built")
    .addOption(new Option("--method <method>", "the form of the cluster tree").choices(METHODS))
    .option("--schedule <file>", "a schedule to play; the original form takes the model's own tasks without it")
    .addOption(new Option("--dates <which>", "the schedule's dates to use").choices(["planned", "actual"]))
    .addOption(new Option("--date-order <order>", "for the schedule's dates such as 07/01/23").choices(DATE_ORDERS))
    .addOption(new Option("--encoding <name>", "the code page of the file's text").choices(Object.keys(TEXT_ENCODINGS)))
    .option("--json", "print the result as one JSON object")
    .action(async (input: string, flags: BuildFlags) => {
      const { buildModel } = await import("@/workers/build/build-model");
      const { previous: previousDir, encoding, method, dates, dateOrder } = flags;
      const schedule = flags.schedule === undefined ? undefined : { input: flags.schedule, options: { dateOrder } };
      const limits = readLimits();
      // Ctrl-C ends the build's process, so that the half-written folder is removed.
      const interrupt = new AbortController();
      process.once("SIGINT", () => interrupt.abort(new UserError("unavailable", "The build was interrupted.")));
      const built = await buildInto(resolve(flags.out), (outDir) =>
        buildModel({
          input,
          outDir,
          previousDir,
          encoding,
          method,
          schedule,
          dates,
          limits,
          signal: interrupt.signal,
          onProgress: stagePrinter(),
        }),
      );
      const summary = summaryInEnglish(built);
      printResult(flags, summary, describe(summary, flags));
    });
}
