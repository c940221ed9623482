import { createWriteStream } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { ZipFile } from "yazl";
import { UserError } from "@/core/errors";
import { presencesOf } from "@/core/hdlod/presence";
import { TILESET_FILE } from "@/core/hdlod/skeleton";
import { message } from "@/core/messages/message";
import { readObjectList } from "@/core/models/object-list";
import { DYNAMICS_FILE, toDynamics } from "@/core/schedule/dynamics";
import { type NestedModel, projectTileset, tilesRequestSchema } from "@/core/schedule/exported-tiles";
import { linkTasks } from "@/core/schedule/links";
import { stepsOnSite } from "@/core/schedule/motion";
import type { Schedule } from "@/core/schedule/schedule";
import { scheduleVariant } from "@/core/schedule/variant";
import type { ModelVariant } from "@/core/variants/variant";
import type { ScheduleView } from "@/core/viewpoints/side-views";
import { isNamedByContent, layOutBuild, readManifest, revisionReader } from "@/server/features/models/build-files";
import { readModels } from "@/server/features/models/model-view";
import { listValues } from "@/server/features/objects/search";
import { getSchedule } from "@/server/features/schedules/schedules";
import type { JobContext } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";
import { bakeSchedule } from "../build/build-model";
import { runStoredExport } from "../reports/stored-export";

interface ExportedModel extends NestedModel {
  readonly modelId: string;
  readonly revisionId: string;
  readonly variant: ModelVariant;
}

async function modelsOf(
  caller: Caller,
  projectId: string,
  schedule: Schedule,
  view: ScheduleView,
): Promise<ExportedModel[]> {
  const values = schedule.rule ? await listValues(caller, { projectId, field: schedule.rule.field }) : [];
  const models: ExportedModel[] = [];
  for (const { id: modelId, revision, placement } of await readModels(caller.db, projectId)) {
    if (!revision?.summary.bounds) continue;
    const list = await readObjectList(revisionReader(caller, revision.id));
    const motion = schedule.motions.find((each) => each.modelId === modelId);
    const onSite = motion && stepsOnSite(motion);
    const objects = onSite
      ? new Map(list.objects.map(({ key }) => [key, onSite]))
      : scheduleVariant(linkTasks(schedule, [{ modelId, list }], values), view).models.get(modelId)?.objects;
    const [path, box] = [`${modelId}/${TILESET_FILE}`, revision.summary.bounds];
    models.push({ modelId, revisionId: revision.id, path, placement, box, variant: { objects: objects ?? new Map() } });
  }
  if (models.length === 0) throw new UserError("conflict", message("schedule.noModelToExport"));
  return models;
}

const isOfTileset = (path: string): boolean => path === TILESET_FILE || (isNamedByContent(path) && !path.includes("/"));

/** Writes a zip of the project as 3D Tiles. The multi-variant form is the stored one; the original is built here. */
export function exportTiles(context: JobContext, { exportId }: { exportId: string }): Promise<void> {
  return runStoredExport(context, exportId, async ({ caller, request: stored, folder, path, progress }) => {
    const request = tilesRequestSchema.parse(stored);
    const models = await modelsOf(caller, request.projectId, await getSchedule(caller, request), request.shows);
    const entries = new Map<string, string>();
    for (const [at, { modelId, revisionId, variant }] of models.entries()) {
      progress(at / models.length);
      const [buildDir, outDir] = [join(folder, modelId, "build"), join(folder, modelId, "baked")];
      const isBaked = request.method === "original";
      const needed = [...(await readManifest(caller.db, revisionId))].filter(([name]) => isOfTileset(name) !== isBaked);
      await layOutBuild(caller, new Map(needed), buildDir);
      if (isBaked) {
        const cancelled = new AbortController();
        function onProgress({ share }: { share: number }): void {
          try {
            progress((at + share) / models.length);
          } catch (error) {
            cancelled.abort(error);
          }
        }
        const signal = AbortSignal.any([context.signal, cancelled.signal]);
        await bakeSchedule({ buildDir, outDir, presences: [...presencesOf(variant)], signal, onProgress });
      }
      const tiles = isBaked ? outDir : buildDir;
      for (const name of (await readdir(tiles)).filter(isOfTileset))
        entries.set(`${modelId}/${name}`, join(tiles, name));
    }

    const zip = new ZipFile();
    const failed = new AbortController();
    zip.on("error", (error) => failed.abort(error));
    zip.addBuffer(Buffer.from(JSON.stringify(projectTileset(models))), TILESET_FILE);
    if (request.method === "multi-variant") {
      const objects = models.flatMap(({ variant }) => toDynamics(variant).objects);
      zip.addBuffer(Buffer.from(JSON.stringify({ objects })), DYNAMICS_FILE);
    }
    for (const [name, source] of entries) zip.addFile(source, name);
    zip.end();
    await pipeline(zip.outputStream, createWriteStream(path), { signal: failed.signal });
    return { issueCount: null, warnings: [] };
  });
}
