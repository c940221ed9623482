import { existsSync } from "node:fs";
import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { CheckResult } from "@/core/checks/result";
import { counted } from "@/core/counted";
import { UserError } from "@/core/errors";
import type { Limits } from "@/core/limits";
import { BUILD_FILES } from "@/core/models/build-files";
import type { SourceFacts } from "@/core/models/build-summary";
import { requireCapability } from "@/core/models/capabilities";
import { placementBetween } from "@/core/models/map-conversion";
import { readModel } from "@/core/models/model-file";
import { BuildFolder } from "@/workers/build/build-folder";
import { buildModel } from "@/workers/build/build-model";
import { type FindClashesOptions, findClashes } from "./find-clashes";

interface FileOptions extends FindClashesOptions {
  readonly limits: Limits;
}

interface Built {
  readonly path: string;
  readonly folder: BuildFolder;
  readonly facts: SourceFacts;
}

/** A path that is a build already is only read. */
async function built(path: string, outDir: string, { limits, signal }: FileOptions): Promise<Built> {
  if (existsSync(join(path, BUILD_FILES.model))) {
    const folder = new BuildFolder(path);
    return { path, folder, facts: (await readModel(folder.read)).facts };
  }
  const facts = await buildModel({ input: path, outDir, limits, signal }).catch((error) => {
    throw error instanceof UserError && !error.message.includes(path)
      ? new UserError(error.kind, `${path}: ${error.message}`)
      : error;
  });
  return { path, folder: new BuildFolder(outDir), facts };
}

/** The two stand as they would in a project whose first model is `a`. A file that is named twice is one model. */
export async function clashFiles(
  a: string,
  b: string,
  options: FileOptions,
): Promise<{ results: CheckResult[]; warnings: string[] }> {
  const [realA, realB] = await Promise.all([a, b].map((path) => realpath(path).catch(() => path)));
  const scratch = await mkdtemp(join(tmpdir(), "snagline-clash-"));
  try {
    const builds = [await built(a, join(scratch, "a"), options)];
    if (realA !== realB) builds.push(await built(b, join(scratch, "b"), options));
    for (const { facts } of builds) requireCapability(facts, "clashes");
    const [first, second = first] = builds.map(({ path, folder, facts }) => ({
      modelId: basename(a) === basename(b) ? path : basename(path),
      read: folder.read,
      placement: placementBetween(facts.mapConversion, builds[0].facts.mapConversion),
    }));
    const warnings = builds
      .filter(({ facts }) => facts.skipped.length > 0)
      .map(
        ({ path, facts }) =>
          `${path}: ${counted(facts.skipped.length, "object has", "objects have")} no usable geometry, and went untested.`,
      );
    return { results: await findClashes([first], [second], options), warnings };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
