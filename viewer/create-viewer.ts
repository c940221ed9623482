import type { Box, ProjectPoint } from "@/core/geometry/frames";
import type { ObjectRef } from "@/core/models/object-ref";
import type { VariantLayer } from "@/core/variants/layers";
import type { Variant } from "@/core/variants/variant";
import { depthOf, type Ray, rayThrough, toPicture } from "@/core/viewpoints/camera";
import type { Camera, SectionPlane } from "@/core/viewpoints/viewpoint";
import { Emitter } from "./emitter";
import { FrameLoop } from "./frame-loop";
import { castRay } from "./picking/ray-cast";
import { mainBounds, objectBounds, pickBox, pickExact } from "./queries";
import { boundsOf } from "./scene/bounds";
import { drawList } from "./scene/draw-list";
import { Scene } from "./scene/scene";
import type { Styles } from "./scene/styles";
import { DEFAULT_SETTINGS, type ViewerSettings } from "./settings";
import { Shared } from "./shared";
import { takeSnapshot } from "./snapshot";
import { Stage } from "./stage";
import type { Respond } from "./tiles/file-fetcher";
import type * as Api from "./viewer";

/** CSS pixels. */
const SNAP_RADIUS = 10;

/** They show in a browser's profile, where the benchmarks read them. */
const MARKED_EVENTS = ["first-picture", "revision"] as const;

type Change = (viewer: CanvasViewer) => void;

class CanvasViewer implements Api.Viewer {
  private readonly events = new Emitter<Api.ViewerEvents>();
  private readonly resizeObserver = new ResizeObserver(() => this.measure());
  private readonly settleWaiters = new Set<() => void>();
  private readonly panes = new Set<CanvasViewer>();
  /** The last change of each kind that was made to this viewer itself, and not handed down to it. */
  private readonly ownChanges = new Map<string, Change>();
  private readonly subscriptions: (() => void)[];
  private readonly scene: Scene;
  private readonly stage: Stage;
  private readonly loop: FrameLoop;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly shared: Shared,
    /** Null unless this is a pane. */
    private readonly main: CanvasViewer | null,
  ) {
    this.scene = new Scene(shared.library, main === null);
    this.stage = new Stage(canvas, this.scene, DEFAULT_SETTINGS);
    this.loop = new FrameLoop(this.stage, {
      getRenderer: () => shared.graphics.renderer,
      getPending: () => shared.pending,
      emit: (name) => this.events.emit(name, this.getStats()),
    });
    this.subscriptions = [
      shared.events.on("load", (kind) => (kind === "bitmap" ? this.loop.invalidate() : this.loop.wake())),
      shared.events.on("error", (error) => this.events.emit("error", error)),
      shared.events.on("revision", (revision) => this.events.emit("revision", revision)),
      shared.events.on("context", (event) => {
        this.loop.invalidate();
        this.events.emit("context", event);
      }),
    ];
    for (const name of main ? [] : MARKED_EVENTS) {
      this.events.on(name, (detail) => performance.mark(`snagline:${name}`, { detail }));
    }
    this.events.on("settled", () => this.releaseWaiters());
    this.measure();
    this.resizeObserver.observe(canvas);
  }

  addPane(canvas: HTMLCanvasElement): Api.Viewer {
    if (this.main) return this.main.addPane(canvas);
    const pane = new CanvasViewer(canvas, this.shared, this);
    this.panes.add(pane);
    for (const change of this.ownChanges.values()) change(pane);
    pane.setCamera(this.getCamera());
    return pane;
  }

  setModels(models: readonly Api.ViewerModel[]): void {
    if (this.main) {
      this.scene.setOwnModels(models);
      this.loop.invalidate();
      return;
    }
    this.shared.library.setModels(models);
    this.change("models", ({ scene, loop }) => {
      scene.styles.setGhosts(models);
      loop.invalidate();
    });
    if (!this.stage.chosenCamera) this.events.emit("camera", this.stage.camera);
  }

  getBounds(): Box<ProjectPoint> | null {
    return boundsOf(this.scene, "all");
  }

  getMainBounds(): Promise<Box<ProjectPoint> | null> {
    return mainBounds(this.stage);
  }

  getObjectBounds(objects: readonly ObjectRef[]): Promise<Box<ProjectPoint> | null> {
    return objectBounds(this.stage, objects);
  }

  getCamera(): Camera {
    return this.stage.camera;
  }

  setCamera(camera: Camera): void {
    this.stage.chosenCamera = camera;
    this.loop.pacer.noteMove(performance.now());
    this.loop.invalidate();
    this.events.emit("camera", this.stage.camera);
  }

  setVariant(layer: VariantLayer, variant: Variant | null): void {
    this.restyle(`variant ${layer}`, ({ table }) => table.setVariant(layer, variant));
  }

  setDate(date: number | null): void {
    this.restyle("date", ({ table }) => table.setDate(date ?? Infinity));
  }

  setSelection(objects: readonly ObjectRef[]): void {
    this.restyle("selection", (styles) => styles.setSelection(objects));
  }

  setOutlines(outlines: readonly Api.Outline[]): void {
    const before = this.scene.styles.outlineColors.join();
    this.restyle("outlines", (styles) => styles.setOutlines(outlines));
    if (this.scene.styles.outlineColors.join() !== before) this.invalidateAll();
  }

  setMarked(objects: readonly ObjectRef[]): void {
    this.restyle("marked", (styles) => styles.setMarked(objects));
    this.invalidateAll();
  }

  setSections(planes: readonly SectionPlane[]): void {
    this.change("sections", ({ stage }) => {
      stage.sections = planes;
    });
    this.invalidateAll();
  }

  setLines(group: string, lines: readonly Api.Line[]): void {
    if (this.shared.overlays.setLines(group, lines)) this.invalidateAll();
  }

  setBitmaps(bitmaps: readonly Api.Bitmap[]): void {
    this.shared.overlays.setBitmaps(bitmaps);
    this.invalidateAll();
  }

  setPreviews(previews: readonly Api.Preview[]): void {
    this.restyle("previews", (styles) => styles.setPreviews(previews));
    if (previews.length > 0) this.invalidateAll();
  }

  getSettings(): ViewerSettings {
    return this.stage.settings;
  }

  setSettings(changes: Partial<ViewerSettings>): void {
    const settings = { ...this.stage.settings, ...changes };
    this.shared.library.store.budget = settings.cacheBytes;
    this.change("settings", ({ stage, scene, loop }) => {
      stage.settings = settings;
      scene.styles.showKinds({ space: settings.spaces, opening: settings.openings });
      loop.invalidate();
    });
  }

  pick(x: number, y: number): Api.Pick | null {
    const { view } = this.stage;
    const { styles } = this.scene;
    const hit = castRay(this.rayAt(x, y), drawList(this.loop.currentCut(view), view, styles), styles.table);
    return hit && { object: hit.object, point: hit.point, normal: hit.normal };
  }

  pickExact(x: number, y: number, snapRadius = SNAP_RADIUS): Promise<Api.ExactPick | null> {
    return pickExact(this.stage, x, y, snapRadius);
  }

  pickBox(rectangle: Api.ScreenRectangle): Promise<ObjectRef[]> {
    return pickBox(this.stage, rectangle);
  }

  rayAt(x: number, y: number): Ray {
    return rayThrough(this.stage.camera, this.stage.pictureAt(x, y));
  }

  project(point: ProjectPoint): Api.ScreenPoint | null {
    const { camera, size } = this.stage;
    const place = toPicture(camera, point);
    if (!place) return null;
    return { x: ((1 + place.x) * size.width) / 2, y: ((1 - place.y) * size.height) / 2, depth: depthOf(camera, point) };
  }

  isOccluded(point: ProjectPoint): boolean {
    return this.loop.isOccluded(point);
  }

  async snapshot(options: Api.SnapshotOptions): Promise<Blob> {
    const camera = options.camera ?? this.stage.camera;

    if (this.shared.overlays.pending > 0) await this.whenSettled();
    return takeSnapshot(this.stage, () => this.shared.graphics.renderer, { ...options, camera });
  }

  async whenSettled(): Promise<void> {
    if (!this.loop.isSettled) await new Promise<void>((resolve) => this.settleWaiters.add(resolve));
  }

  getStats(): Api.ViewerStats {
    const { bytes: cacheBytes, size: cachedTiles } = this.shared.library.store;
    const { requests, bytes: bytesFetched } = this.shared.fetcher;
    return { ...this.loop.stats, cacheBytes, cachedTiles, pending: this.shared.pending, requests, bytesFetched };
  }

  on<Name extends keyof Api.ViewerEvents>(name: Name, listener: (event: Api.ViewerEvents[Name]) => void): () => void {
    return this.events.on(name, listener);
  }

  dispose(): void {
    for (const pane of this.panes) pane.dispose();
    for (const stop of this.subscriptions) stop();
    this.loop.stop();
    this.resizeObserver.disconnect();
    this.events.clear();
    this.shared.graphics.renderer?.forget(this.canvas, this.scene.styles.table);
    this.shared.library.store.release(this.scene);
    this.releaseWaiters();
    if (!this.main) this.shared.dispose();
    // The others get its part of the cache's budget.
    else if (this.main.panes.delete(this)) this.main.invalidateAll();
  }

  private releaseWaiters(): void {
    for (const resolve of this.settleWaiters) resolve();
    this.settleWaiters.clear();
  }

  private invalidateAll(): void {
    const main = this.main ?? this;
    for (const { loop } of [main, ...main.panes]) loop.invalidate();
  }

  /** Applies a change here, and to the panes that have had none of its kind. */
  private change(kind: string, change: Change): void {
    this.ownChanges.set(kind, change);
    change(this);
    for (const pane of this.panes) if (!pane.ownChanges.has(kind)) change(pane);
  }

  /** Draws again only if the change shows in the style table. */
  private restyle(kind: string, change: (styles: Styles) => void): void {
    this.change(kind, ({ scene: { styles }, loop }) => {
      const { version } = styles.table;
      change(styles);
      styles.table.update();
      if (styles.table.version === version) loop.wake();
      else loop.invalidate();
    });
  }

  private measure(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const { size } = this.stage;
    if (width === 0 || height === 0 || (width === size.width && height === size.height)) return;
    this.stage.size = { width, height };
    this.loop.invalidate();
    this.events.emit("camera", this.stage.camera);
  }
}

/**
 * The viewer follows the canvas's size, which CSS must set. Throws a `UserError` where the browser cannot draw.
 * `respond` stands in for the network.
 */
export function createViewer(
  canvas: HTMLCanvasElement,
  settings: Partial<ViewerSettings> = {},
  respond?: Respond,
): Api.Viewer {
  const viewer = new CanvasViewer(canvas, new Shared(canvas, DEFAULT_SETTINGS.cacheBytes, respond), null);
  viewer.setSettings(settings);
  return viewer;
}
