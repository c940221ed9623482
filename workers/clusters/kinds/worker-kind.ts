import type { Box, Vec3 } from "@/core/geometry/frames";
import type { Rasteriser } from "@/core/geometry/rasteriser";
import type { FinishedNode } from "@/core/hdlod/build/finished-tree";
import type { PresenceOf } from "@/core/hdlod/presence";
import type { Message } from "@/core/messages/wording";
import type { ReadBuildFile } from "@/core/models/build-files";
import type { DrawnObject, Model } from "@/core/models/model";
import type { ObjectKind } from "@/core/models/model-geometry";
import type { ObjectKey } from "@/core/models/object-ref";
import type { Transform } from "@/core/models/transform";

/** What the workers do for one kind of tile. `Geometry` is what a model reader gives its builder. */
export interface WorkerKind<Geometry> {
  /** Writes the tiles. The caller writes the tilesets. */
  build(request: BuildRequest<Geometry>): Promise<BuiltTrees>;
  /** One painter serves all models of the kind in a job, so that it can bound what it keeps in memory. */
  createPainter(): Painter;
}

export interface BuildRequest<Geometry> {
  readonly geometry: Geometry;
  /** Gets `tileset.json`, the build state, and the files named by their hash. */
  readonly outDir: string;
  /** The `outDir` of the previous revision. Objects whose parts are bit for bit the same count as unchanged. */
  readonly previousDir?: string;
  /** Asks for the elements' tree in the original form. */
  readonly presenceOf?: PresenceOf;
  /** The most triangles, as placed, that objects may have to share a leaf. */
  readonly leafTriangles?: number;
  readonly signal?: AbortSignal;
  /** The share of the work that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export interface BuiltTrees {
  /** A tile that is missing from `outDir` is taken from `previousDir`. */
  readonly roots: ReadonlyMap<ObjectKind, FinishedNode | undefined>;
  bandOf(key: ObjectKey): number;
  readonly clustersBuilt: number;
  /** Why a previous revision's tree was not updated but built anew. */
  readonly fullRebuildReason?: Message;
  /** What it wrote in `outDir` for the next revision's build. */
  readonly stateFiles: readonly string[];
}

export interface PlacedObject {
  readonly object: DrawnObject;
  /** In the project frame. */
  readonly box: Box;
}

export interface PaintedModel {
  readonly uploaded: Model;
  /** From the model's frame to the project's. */
  readonly matrix: Transform;
  readonly readFile: ReadBuildFile;
}

/** What one pixel shows. */
export interface Sample {
  readonly owner: PlacedObject;
  /** 0xRRGGBBAA. */
  readonly color: number;
  readonly normal: Vec3;
}

/** A buffer of ids, in which each triangle or point that is drawn has one. */
export interface PaintTarget {
  readonly raster: Rasteriser;
  /** Returns the first of `count` new ids. `sample` is asked later, for the pixels at which one of them is nearest. */
  reserveIds(count: number, sample: (index: number, pixel: number) => Sample): number;
  /** Await this often: the worker may share its process with the web server. */
  yieldIfDue(): Promise<void> | undefined;
}

/** The colour to draw in place of an object's own, or null to leave that part of it out. Both are 0xRRGGBBAA. */
export type Recolor = (owner: PlacedObject, ownColor: number) => number | null;

/** Draws models on the server, for snapshots and plans. */
export interface Painter {
  paint(target: PaintTarget, model: PaintedModel, objects: readonly PlacedObject[], recolor: Recolor): Promise<void>;
}
