import type { Box, Placement, ProjectPoint, Vec3 } from "@/core/geometry/frames";
import type { ObjectKey, ObjectRef } from "@/core/models/object-ref";
import type { VariantLayer } from "@/core/variants/layers";
import type { Variant } from "@/core/variants/variant";
import type { Ray } from "@/core/viewpoints/camera";
import type { Camera, SectionPlane } from "@/core/viewpoints/viewpoint";
import type { ViewerSettings } from "./settings";

// Points are in the project frame, colours are 0xRRGGBB, and screen positions are CSS pixels from the canvas's
// top left corner.

export interface ViewerModel {
  readonly modelId: string;
  readonly revisionId: string;
  /** The files that the skeleton names are resolved against this URL. */
  readonly tilesetUrl: string;
  readonly placement: Placement;
  readonly visible: boolean;
  readonly bounds: Box<ProjectPoint>;
  /** The root cluster. With it, the model is drawn with no request until the camera comes close enough for more. */
  readonly overview?: { readonly tile: Uint8Array; readonly error: number };
  /** Objects of another revision, drawn translucent beside this one's: the removed ones, in a comparison. */
  readonly ghosts?: { readonly tilesetUrl: string; readonly keys: readonly ObjectKey[]; readonly color: number };
}

export interface Pick {
  readonly object: ObjectRef;
  readonly point: ProjectPoint;
  /** Of unit length, on the camera's side of the face. */
  readonly normal: Vec3;
}

export interface ExactPick extends Pick {
  /** Whether the point was moved to a corner. */
  readonly snapped: boolean;
}

export interface ScreenPoint {
  readonly x: number;
  readonly y: number;
  /** Metres in front of the camera. */
  readonly depth: number;
}

export interface ScreenRectangle {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Outline {
  readonly color: number;
  readonly objects: readonly ObjectRef[];
}

export interface Line {
  readonly start: ProjectPoint;
  readonly end: ProjectPoint;
  readonly color: number;
  /** CSS pixels; 2 if left out. */
  readonly width?: number;
}

export interface Bitmap {
  readonly url: string;
  /** The picture's centre. */
  readonly location: ProjectPoint;
  readonly normal: Vec3;
  readonly up: Vec3;
  /** Metres. */
  readonly height: number;
}

/** Shows objects somewhere else while they are dragged. */
export interface Preview {
  readonly objects: readonly ObjectRef[];
  /** Column-major 4 × 4, from the project frame to itself. */
  readonly matrix: ArrayLike<number>;
}

export interface SnapshotOptions {
  readonly width: number;
  readonly height: number;
  /** The viewer's own if left out. */
  readonly camera?: Camera;
  readonly type?: "image/png" | "image/jpeg";
}

export interface ViewerStats {
  /** Frames drawn since the viewer was made. */
  readonly frames: number;
  /** Of the last frame, as are `drawCalls`, `clusters` and `scriptMs`. */
  readonly triangles: number;
  /** Choosing the cut and giving the GPU its commands. */
  readonly scriptMs: number;
  readonly drawCalls: number;
  readonly clusters: number;
  readonly cacheBytes: number;
  readonly cachedTiles: number;
  /** Tiles and skeletons that the view waits for. */
  readonly pending: number;
  /** Requests for tiles, skeletons and object indexes since the viewer was made, and their bytes once inflated. */
  readonly requests: number;
  readonly bytesFetched: number;
}

export interface ViewerEvents {
  /** The camera was set, or the canvas changed size. */
  camera: Camera;
  /** A frame was drawn: the time to move whatever follows the model on the screen. */
  frame: ViewerStats;
  /** The first frame in which no visible model is missing. */
  "first-picture": ViewerStats;
  /** The view is drawn in full and nothing is loading. */
  settled: ViewerStats;
  /** Another revision of a model is loaded, and takes the place of the old one from the next frame on. */
  revision: { readonly modelId: string; readonly revisionId: string };
  /** A file of this model keeps failing. The viewer shows what it has, and goes on trying. */
  error: { readonly modelId: string; readonly message: string };
  context: "lost" | "restored";
}

/** Draws models on a canvas, and answers questions about what it draws. It handles no input. */
export interface Viewer {
  readonly canvas: HTMLCanvasElement;

  /** A model whose revision changes keeps showing the old one until the new one can replace it without a hole. */
  setModels(models: readonly ViewerModel[]): void;
  /** Around the visible models, or null if there is none. */
  getBounds(): Box<ProjectPoint> | null;
  /** Like `getBounds`, without stray objects far from the rest: what a first view should frame. */
  getMainBounds(): Promise<Box<ProjectPoint> | null>;
  /** Whether or not their geometry is loaded. Null if none of them has any. */
  getObjectBounds(objects: readonly ObjectRef[]): Promise<Box<ProjectPoint> | null>;

  /** Its aspect is the canvas's. Until a camera is set, the viewer frames the models from above a corner. */
  getCamera(): Camera;
  /** Where the canvas is narrower than `camera.aspect`, the view widens so that all that was framed stays in it. */
  setCamera(camera: Camera): void;

  setVariant(layer: VariantLayer, variant: Variant | null): void;
  /** Seconds since 1970, or null for after every key. The style table is up to date when this returns. */
  setDate(date: number | null): void;
  /** Tinted, outlined, shown faintly through what hides them, and marked. */
  setSelection(objects: readonly ObjectRef[]): void;
  /** Other people's selections. */
  setOutlines(outlines: readonly Outline[]): void;
  /** Objects that are never simplified away, such as the isolated ones. */
  setMarked(objects: readonly ObjectRef[]): void;
  setSections(planes: readonly SectionPlane[]): void;
  /** Replaces the lines of one named group. They are faint where they pass behind an object. */
  setLines(group: string, lines: readonly Line[]): void;
  setBitmaps(bitmaps: readonly Bitmap[]): void;
  setPreviews(previews: readonly Preview[]): void;

  getSettings(): ViewerSettings;
  setSettings(settings: Partial<ViewerSettings>): void;

  /**
   * What is drawn at a position, never something hidden or clipped. Objects that a variant makes faint are picked
   * only where nothing else is behind them. It does not wait for the GPU, so it may run on every pointer move.
   */
  pick(x: number, y: number): Pick | null;
  /** Picks on the exact geometry, loading it if need be, and snaps to a corner within `snapRadius` CSS pixels. */
  pickExact(x: number, y: number, snapRadius?: number): Promise<ExactPick | null>;
  /** The shown objects that lie wholly inside a rectangle, including those behind others. */
  pickBox(rectangle: ScreenRectangle): Promise<ObjectRef[]>;
  rayAt(x: number, y: number): Ray;
  /** Null behind the camera. */
  project(point: ProjectPoint): ScreenPoint | null;
  /** Whether an opaque object hid the point when the camera last rested. Cheap enough for thousands of pins. */
  isOccluded(point: ProjectPoint): boolean;

  /**
   * Another view of the same models, which shares their tiles and the GPU's copy of them. It has its own camera. In
   * all else it follows this viewer, until that is set on the pane itself. Models set on a pane stand in
   * place of this viewer's with the same ids. Lines and bitmaps are common to all.
   */
  addPane(canvas: HTMLCanvasElement): Viewer;

  /** Draws in conservative mode, at the given size whatever the canvas's. Where tiles keep failing, their parents do. */
  snapshot(options: SnapshotOptions): Promise<Blob>;
  /** Resolves once every change so far is drawn in full, or as far as failing files allow. */
  whenSettled(): Promise<void>;
  getStats(): ViewerStats;
  /** Returns the function that stops listening. */
  on<Name extends keyof ViewerEvents>(name: Name, listener: (event: ViewerEvents[Name]) => void): () => void;
  /** Frees the GPU's memory, the worker, the panes and all listeners. */
  dispose(): void;
}
