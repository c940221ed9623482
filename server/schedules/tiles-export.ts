import { PassThrough, type Readable } from "node:stream";
import { ZipFile } from "yazl";
import { UserError } from "@/core/errors";
import { boxCenter, boxDiagonal, unionBox } from "@/core/geometry/box";
import { type Box, placementMatrix } from "@/core/geometry/frames";
import { BUILD_FILES } from "@/core/models/build-files";
import { readObjectList } from "@/core/models/object-list";
import { toDynamics } from "@/core/schedule/dynamics";
import { linkTasks } from "@/core/schedule/links";
import { scheduleVariant } from "@/core/schedule/variant";
import type { ScheduleView } from "@/core/schedule/views";
import { readModels } from "@/server/models/model-view";
import { listValues } from "@/server/objects/search";
import { readManifest, revisionReader } from "@/server/revisions/build-files";
import type { Caller } from "@/server/services";
import { getSchedule, type ScheduleRef } from "./schedules";

function boundingVolume(box: Box): { box: number[] } {
  const [x, y, z] = box.max.map((high, axis) => (high - box.min[axis]) / 2);
  return { box: [...boxCenter(box), x, 0, 0, 0, y, 0, 0, 0, z] };
}

/** A zip of the project as 3D Tiles in the multi-variant form: a tileset that nests the models', and the dynamics. */
export async function exportTiles(
  caller: Caller,
  input: ScheduleRef & { view: ScheduleView },
): Promise<{ name: string; zip: Readable }> {
  const { projectId } = input;
  const schedule = await getSchedule(caller, input);
  const models = (await readModels(caller.db, projectId)).flatMap(({ id, revision, placement, bounds }) =>
    revision?.summary.bounds && bounds
      ? [{ modelId: id, revisionId: revision.id, placement, bounds, own: revision.summary.bounds }]
      : [],
  );
  if (models.length === 0) throw new UserError("conflict", "This project has no model to export.");
  const values = schedule.rule ? await listValues(caller, { projectId, field: schedule.rule.field }) : [];

  const zip = new ZipFile();
  const output = zip.outputStream.pipe(new PassThrough());
  const fail = (error: Error): unknown => output.destroy(error);
  const dynamics = [];
  for (const { modelId, revisionId } of models) {
    const list = await readObjectList(revisionReader(caller, revisionId));
    const { models: variants } = scheduleVariant(linkTasks(schedule, [{ modelId, list }], values), input.view);
    dynamics.push([...variants.values()].flatMap((variant) => toDynamics(variant).objects));
    for (const [path, hash] of await readManifest(caller.db, revisionId)) {
      if (path !== BUILD_FILES.tileset && !path.endsWith(".glb")) continue;
      zip.addReadStreamLazy(`${modelId}/${path}`, (provide) => {
        caller.blobs.open(hash).then((source) => provide(null, source.on("error", fail)), fail);
      });
    }
  }
  const whole = models.map(({ bounds }): Box => bounds).reduce(unionBox);
  const geometricError = boxDiagonal(whole);
  const children = models.map(({ modelId, placement, own }) => ({
    transform: [...placementMatrix(placement)],
    boundingVolume: boundingVolume(own),
    geometricError,
    content: { uri: `${modelId}/${BUILD_FILES.tileset}` },
  }));
  const root = { boundingVolume: boundingVolume(whole), geometricError, refine: "REPLACE", children };
  zip
    .on("error", fail)
    .addBuffer(Buffer.from(JSON.stringify({ asset: { version: "1.1" }, geometricError, root })), BUILD_FILES.tileset);
  zip.addBuffer(Buffer.from(JSON.stringify({ objects: dynamics.flat() })), "dynamics.json");
  zip.end();
  return { name: schedule.name, zip: output };
}
