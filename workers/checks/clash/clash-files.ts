import { existsSync } from "node:fs";
import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { CheckResult } from "@/core/checks/result";
import { UserError } from "@/core/errors";
import type { Limits } from "@/core/limits";
import { inEnglish } from "@/core/messages/message";
import { BUILD_FILES } from "@/core/models/build-files";
import { requireCapability } from "@/core/models/capabilities";
import { placementBetween } from "@/core/models/map-conversion";
import type { Model } from "@/core/models/model";
import { readModel } from "@/core/models/model-file";
import { BuildFolder } from "@/workers/build/build-folder";
import { buildModel } from "@/workers/build/build-model";
import { clashWarnings } from "./clash-warnings";
import { type FindClashesOptions, findClashes } from "./find-clashes";

interface FileOptions extends FindClashesOptions {
  readonly limits: Limits;
}

interface Built {
  readonly path: string;
  readonly folder: BuildFolder;
  readonly model: Model;
}

/** A path that is a build already is only read. */
async function built(path: string, outDir: string, { limits, signal }: FileOptions): Promise<Built> {
  const isBuild = existsSync(join(path, BUILD_FILES.model));
  if (!isBuild) {
    await buildModel({ input: path, outDir, limits, signal }).catch((error) => {
      throw error instanceof UserError && !error.message.includes(path)
        ? new UserError(error.kind, `${path}: ${error.message}`)
        : error;
    });
  }
  const folder = new BuildFolder(isBuild ? path : outDir);
  return { path, folder, model: await readModel(folder.read) };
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
    for (const { model } of builds) requireCapability(model.facts, "clashes");
    const placed = builds.map((build) => ({
      ...build,
      placement: placementBetween(build.model.facts.mapConversion, builds[0].model.facts.mapConversion),
    }));
    const [first, second = first] = placed.map(({ path, folder, placement }) => ({
      modelId: basename(a) === basename(b) ? path : basename(path),
      read: folder.read,
      placement,
    }));
    const warnings = clashWarnings(placed).map(inEnglish);
    return { results: await findClashes([first], [second], options), warnings };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
