// A project as 3D Tiles: a tileset that nests one for each model, each in a folder of its own.

import { z } from "zod";
import { UserError } from "@/core/errors";
import { boxCenter, boxDiagonal, unionBox } from "@/core/geometry/box";
import {
  type Box,
  boxToProject,
  IDENTITY_PLACEMENT,
  type Placement,
  type ProjectPoint,
  placementMatrix,
} from "@/core/geometry/frames";
import { decodeLeafObjects } from "@/core/hdlod/object-index";
import { BEGINNING } from "@/core/hdlod/presence";
import { METHODS, type Method, parseSkeleton, TILESET_FILE } from "@/core/hdlod/skeleton";
import { globalIdOf } from "@/core/models/object-ref";
import type { ModelVariant, StepFunction, Style, Variant } from "@/core/variants/variant";
import { SCHEDULE_VIEWS } from "@/core/viewpoints/side-views";
import { DYNAMICS_FILE, fromDynamics } from "./dynamics";
import type { Period } from "./task";

export const tilesRequestSchema = z.object({
  projectId: z.uuid(),
  scheduleId: z.uuid(),
  shows: z.enum(SCHEDULE_VIEWS),
  method: z.enum(METHODS),
});

export type TilesRequest = z.infer<typeof tilesRequestSchema>;

export interface NestedModel {
  /** Of its own tileset. */
  readonly path: string;
  readonly placement: Placement;
  /** In the model's frame. */
  readonly box: Box;
}

function boundingVolume(box: Box): { box: number[] } {
  const [x, y, z] = box.max.map((high, axis) => (high - box.min[axis]) / 2);
  return { box: [...boxCenter(box), x, 0, 0, 0, y, 0, 0, 0, z] };
}

export function projectTileset(models: readonly NestedModel[]): object {
  const whole = models.map(({ box, placement }): Box => boxToProject(box, placement)).reduce(unionBox);
  const geometricError = boxDiagonal(whole);
  const children = models.map(({ path, placement, box }) => ({
    transform: [...placementMatrix(placement)],
    boundingVolume: boundingVolume(box),
    geometricError,
    content: { uri: path },
  }));
  const root = { boundingVolume: boundingVolume(whole), geometricError, refine: "REPLACE", children };
  return { asset: { version: "1.1" }, geometricError, root };
}

export interface PlayableTiles {
  readonly method: Method;
  readonly models: readonly (Omit<NestedModel, "box"> & { readonly bounds: Box<ProjectPoint> })[];
  /** From the dynamics file. Its models are named by their paths. */
  readonly variant: Variant;
  /** Null where nothing ever changes. */
  readonly span: Period | null;
}

type Files = ReadonlyMap<string, Uint8Array>;

const nestingSchema = z.object({
  root: z.object({
    children: z.array(z.object({ transform: z.array(z.number()).length(16), content: z.object({ uri: z.string() }) })),
  }),
});

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

function fileAt(files: Files, path: string): Uint8Array {
  const bytes = files.get(path);
  if (!bytes) throw new UserError("invalid", `The zip lacks ${path}.`);
  return bytes;
}

function jsonAt<Json>(files: Files, path: string): Json {
  const text = new TextDecoder().decode(fileAt(files, path));
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError("invalid", `${path} is damaged: it is not JSON.`);
  }
}

/** A tileset that nests none is a single model's. */
function nestedIn(files: Files, path: string): Omit<NestedModel, "box">[] {
  const nesting = nestingSchema.safeParse(jsonAt(files, path));
  if (!nesting.success) return [{ path, placement: IDENTITY_PLACEMENT }];
  return nesting.data.root.children.map(({ transform: m, content }) => ({
    path: folderOf(path) + content.uri,
    placement: { offset: [m[12], m[13], m[14]], rotation: Math.atan2(m[1], m[0]), scale: Math.hypot(m[0], m[1]) },
  }));
}

function spanOfKeys(functions: readonly StepFunction<unknown>[]): Period | null {
  let [start, finish] = [Infinity, -Infinity];
  for (const { keys } of functions) {
    for (const time of keys) if (time > BEGINNING) [start, finish] = [Math.min(start, time), Math.max(finish, time)];
  }
  return start <= finish ? { start, finish } : null;
}

/** Opens either form: an exported project, or the folder that `snagline build` writes. */
export function readPlayableTiles(files: Files): PlayableTiles {
  const [top] = [...files.keys()]
    .filter((path) => path === folderOf(path) + TILESET_FILE)
    .sort((a, b) => a.length - b.length);
  if (!top) throw new UserError("invalid", `The zip holds no ${TILESET_FILE}.`);
  const dynamicsPath = folderOf(top) + DYNAMICS_FILE;
  const dynamics = fromDynamics(files.has(dynamicsPath) ? jsonAt(files, dynamicsPath) : { objects: [] });
  const variants = new Map<string, ModelVariant>();
  const baked: StepFunction<number>[] = [];

  const models = nestedIn(files, top).flatMap(({ path, placement }) => {
    const { root, clusters, objectIndex } = parseSkeleton(jsonAt(files, path));
    const objects = new Map<string, StepFunction<Style>>();
    for (const key of decodeLeafObjects(fileAt(files, folderOf(path) + objectIndex)).flatMap(({ keys }) => keys)) {
      const steps = dynamics.get(globalIdOf(key));
      if (steps) objects.set(key, steps);
    }
    variants.set(path, { objects });
    for (const { HDLODPresenceFunction: presence } of clusters) if (presence) baked.push(presence);
    return root ? { path, placement, bounds: boxToProject(root.box, placement) } : [];
  });
  if (models.length === 0) throw new UserError("invalid", "The tileset has nothing to draw.");
  return {
    method: baked.length > 0 ? "original" : "multi-variant",
    models,
    variant: { models: variants },
    span: spanOfKeys([...baked, ...dynamics.values()]),
  };
}
