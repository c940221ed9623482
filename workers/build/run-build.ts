import { mkdir } from "node:fs/promises";
import { boxRecord } from "@/core/edits/added-box";
import { checkEdits, type EditedModel, editModel, encodeEdits, readEditedModel } from "@/core/edits/edit-model";
import { sentenceOf, UserError } from "@/core/errors";
import { EMPTY_BOX, unionBox } from "@/core/geometry/box";
import { presencesOf, type TimeFunction } from "@/core/hdlod/presence";
import { message } from "@/core/messages/message";
import { BUILD_FILES, BUILD_FORMAT } from "@/core/models/build-files";
import type { BuildProgress, BuildSummary } from "@/core/models/build-summary";
import { requireCapability } from "@/core/models/capabilities";
import { compareObjects, listChanges } from "@/core/models/compare-models";
import { hasAllNewGlobalIds, matchByPlace } from "@/core/models/match-objects";
import { type Body, isDrawn, keyed, type Model, placeObjects } from "@/core/models/model";
import { encodeModel } from "@/core/models/model-file";
import { encodeObjectList } from "@/core/models/object-list";
import type { ObjectKey } from "@/core/models/object-ref";
import { readerVersionOf } from "@/core/models/reader-differences";
import { type RecordIndex, readRecordIndex } from "@/core/models/record-chunks";
import { DYNAMICS_FILE, toDynamics } from "@/core/schedule/dynamics";
import { buildClusters } from "../clusters/build-clusters";
import { chooseReader } from "../readers/readers";
import { BuildFolder } from "./build-folder";
import type { BakeOptions, BuildOptions, EditOptions } from "./build-request";
import { keepUnchanged } from "./keep-unchanged";
import { EDIT_WEIGHTS, progressReporter, type ReportStage, UPLOAD_WEIGHTS } from "./progress";
import { ShapeStore } from "./shape-store";
import { writeRecordChunks } from "./write-records";

type Report = (progress: BuildProgress) => void;

interface Previous {
  readonly folder: BuildFolder;
  readonly model: EditedModel;
}

interface Work {
  readonly out: BuildFolder;
  readonly shapes: ShapeStore;
  readonly progress: ReportStage;
}

async function withWork<Result>(
  outDir: string,
  progress: ReportStage,
  run: (work: Work) => Promise<Result>,
): Promise<Result> {
  await mkdir(outDir, { recursive: true });
  const out = new BuildFolder(outDir);
  const shapes = new ShapeStore(out);
  try {
    return await run({ out, shapes, progress });
  } finally {
    shapes.close();
  }
}

async function openPrevious(directory: string, shapes: ShapeStore): Promise<Previous> {
  const folder = new BuildFolder(directory);
  try {
    const model = await readEditedModel(folder.read);
    shapes.addPrevious(folder, model.uploaded.packs);
    return { folder, model };
  } catch (error) {
    throw new UserError("invalid", message("build.previousUnreadable", { cause: sentenceOf(error) }));
  }
}

/** By hash. One that lacks something is made again, so that this is said again. */
function wholeBodies(model: Model | undefined): Map<string, Body> {
  const incomplete = keyed(model?.facts.incomplete ?? []);
  const whole = model?.objects.filter(isDrawn).filter(({ key }) => !incomplete.has(key)) ?? [];
  return new Map(whole.map(({ body }) => [body.hash, body]));
}

/** Writes what follows from the edited objects, and sums the build up. */
async function finish(
  { out, shapes, progress }: Work,
  { uploaded, edits, objects }: EditedModel,
  chunks: RecordIndex["chunks"],
  previous?: Previous,
  presences?: ReadonlyMap<ObjectKey, TimeFunction>,
): Promise<BuildSummary> {
  progress("clusters", 0);
  const drawn = objects.filter(isDrawn);
  const elements = drawn.filter(({ kind }) => kind === "element");
  const changes = previous ? compareObjects(previous.model.objects, objects, shapes) : [];
  const added = edits.flatMap((edit) => (edit.kind === "add-box" ? [boxRecord(edit)] : []));
  const [, , , { clusters, clustersBuilt, clusterMs, fullRebuildReason }] = await Promise.all([
    out.write(BUILD_FILES.objects, encodeObjectList({ objects, storeys: uploaded.storeys })),
    out.write(BUILD_FILES.edits, encodeEdits(edits)),
    out.write(BUILD_FILES.recordIndex, JSON.stringify({ version: BUILD_FORMAT, chunks, added } satisfies RecordIndex)),
    buildClusters({
      geometry: { objects: placeObjects(drawn, uploaded.storeys), shapes },
      outDir: out.directory,
      previousDir: previous?.folder.directory,
      presences,
      onProgress: (share) => progress("clusters", share),
    }),
  ]);
  progress("clusters", 1);
  return {
    objects: elements.length,
    triangles: elements.reduce((sum, { body }) => sum + body.triangles, 0),
    bounds: elements.length > 0 ? elements.reduce((bounds, { box }) => unionBox(bounds, box), EMPTY_BOX) : null,
    clusters,
    clustersBuilt,
    clusterMs,
    rebuildReason: fullRebuildReason ?? null,
    changes: listChanges(changes),
    ...uploaded.facts,
  };
}

export function runBuild(options: BuildOptions, report: Report): Promise<BuildSummary> {
  return withWork(options.outDir, progressReporter(UPLOAD_WEIGHTS, report), async (work) => {
    const { out, shapes, progress } = work;
    progress("reading", 0);
    const schedules =
      options.schedule || options.method === "original" ? await import("./schedule-of-build") : undefined;
    const tasks = await schedules?.readNamedTasks(options);
    const previous = options.previousDir === undefined ? undefined : await openPrevious(options.previousDir, shapes);
    const before = previous?.model.uploaded.objects.filter(isDrawn) ?? [];
    let chunks: number[] = [];
    const reader = await chooseReader(options);
    const read = await reader.read({
      ...options,
      shapes,
      knownBodies: wholeBodies(previous?.model.uploaded),
      previousVersion: before.length > 0 ? readerVersionOf(before) : undefined,
      storeRecords: async (records) => {
        chunks = await writeRecordChunks(records, out, previous?.folder);
      },
      onProgress: progress,
    });
    const objects = keepUnchanged(read.objects, before, shapes);
    const bodies = new Set(objects.filter(isDrawn).map(({ body }) => body));
    const packs = await shapes.writePacks(new Set([...bodies].flatMap(({ parts }) => parts.map(({ shape }) => shape))));
    const model = { ...read, objects, packs };
    const schedule = await schedules?.scheduleOfBuild(options, model, tasks);
    const presences = schedule && options.method === "original" ? presencesOf(schedule.variant) : undefined;
    if (schedule && !presences) await out.write(DYNAMICS_FILE, JSON.stringify(toDynamics(schedule.variant)));
    const [, built] = await Promise.all([
      out.write(BUILD_FILES.model, encodeModel(model)),
      finish(work, editModel(model, options.edits ?? []), chunks, previous, presences),
    ]);
    const summary = { ...built, warnings: [...(schedule?.warnings ?? []), ...built.warnings] };
    if (!hasAllNewGlobalIds(before, objects)) return summary;
    const notice = message("build.allNewIds", { matched: matchByPlace(before, objects).size });
    return { ...summary, warnings: [notice, ...summary.warnings] };
  });
}

export function runEdits({ previousDir, edits, outDir }: EditOptions, report: Report): Promise<BuildSummary> {
  return withWork(outDir, progressReporter(EDIT_WEIGHTS, report), async (work) => {
    const previous = await openPrevious(previousDir, work.shapes);
    const { uploaded } = previous.model;
    requireCapability(uploaded.facts, "edits");
    checkEdits(previous.model, edits);
    const { chunks } = await readRecordIndex(previous.folder.read);
    const unchanged = [
      BUILD_FILES.model,
      ...uploaded.packs.map(({ hash }) => BUILD_FILES.shapePack(hash)),
      ...chunks.map((_, number) => BUILD_FILES.recordChunk(number)),
    ];
    await Promise.all(unchanged.map((path) => work.out.keep(previous.folder, path)));
    return finish(work, editModel(uploaded, edits), chunks, previous);
  });
}

export function runBake({ buildDir, presences, outDir }: BakeOptions, report: Report): Promise<null> {
  return withWork(outDir, progressReporter(EDIT_WEIGHTS, report), async ({ shapes, progress }) => {
    const { model } = await openPrevious(buildDir, shapes);
    await buildClusters({
      geometry: { objects: placeObjects(model.objects.filter(isDrawn), model.uploaded.storeys), shapes },
      presences: new Map(presences),
      outDir,
      onProgress: (share) => progress("clusters", share),
    });
    return null;
  });
}
