import type { Box, ProjectPoint } from "@/core/geometry/frames";
import type { ObjectRef } from "@/core/models/object-ref";
import type { VariantLayer } from "@/core/variants/layers";
import type { Variant } from "@/core/variants/variant";
import { depthOf, type Ray, rayThrough, toPicture } from "@/core/viewpoints/camera";
import type { Camera, SectionPlane } from "@/core/viewpoints/viewpoint";
import { Emitter } from "./emitter";
import { FrameLoop } from "./frame-loop";
import { Graphics } from "./graphics";
import { Overlays } from "./overlays";
import { castRay } from "./picking/ray-cast";
import { mainBounds, objectBounds, pickBox, pickExact } from "./queries";
import { boundsOf } from "./scene/bounds";
import { drawList } from "./scene/draw-list";
import { Scene } from "./scene/scene";
import { DEFAULT_SETTINGS, type ViewerSettings } from "./settings";
import { takeSnapshot } from "./snapshot";
import { Stage } from "./stage";
import { FileFetcher } from "./tiles/file-fetcher";
import { TileDecoder } from "./tiles/tile-decoder";
import type * as Api from "./viewer";

/** CSS pixels. */
const SNAP_RADIUS = 10;

class CanvasViewer implements Api.Viewer {
  private readonly events = new Emitter<Api.ViewerEvents>();
  private readonly fetcher = new FileFetcher();
  private readonly overlays = new Overlays(this.fetcher, () => this.loop.invalidate());
  private readonly resizeObserver = new ResizeObserver(() => this.measure());
  private readonly settleWaiters = new Set<() => void>();
  private readonly graphics: Graphics;
  private readonly decoder: TileDecoder;
  private readonly scene: Scene;
  private readonly stage: Stage;
  private readonly loop: FrameLoop;

  constructor(
    readonly canvas: HTMLCanvasElement,
    settings: ViewerSettings,
  ) {
    this.graphics = new Graphics(canvas, this.overlays, (event) => {
      this.loop.invalidate();
      this.events.emit("context", event);
    });
    this.decoder = new TileDecoder();
    this.scene = new Scene(settings.cacheBytes, {
      fetch: (url, signal) => this.fetcher.fetch(url, signal),
      decode: (bytes) => this.decoder.decode(bytes),
      onError: (error) => this.events.emit("error", error),
      onChange: () => this.loop.wake(),
      onAdmit: (tile) => this.graphics.renderer?.upload(tile),
    });
    this.stage = new Stage(this.scene, settings);
    this.loop = new FrameLoop(this.stage, {
      getRenderer: () => this.graphics.renderer,
      getPending: () => this.pending,
      emit: (name) => this.events.emit(name, this.getStats()),
    });
    this.events.on("first-picture", (detail) => performance.mark("snagline:first-picture", { detail }));
    this.events.on("settled", () => this.releaseWaiters());
    this.setSettings(settings);
    this.measure();
    this.resizeObserver.observe(canvas);
  }

  setModels(models: readonly Api.ViewerModel[]): void {
    this.scene.setModels(models);
    this.loop.invalidate();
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
    this.loop.pace.noteMove(performance.now());
    this.loop.invalidate();
    this.events.emit("camera", this.stage.camera);
  }

  setVariant(layer: VariantLayer, variant: Variant | null): void {
    this.restyle(() => this.scene.styles.table.setVariant(layer, variant));
  }

  setDate(date: number | null): void {
    this.restyle(() => this.scene.styles.table.setDate(date ?? Infinity));
  }

  setSelection(objects: readonly ObjectRef[]): void {
    this.restyle(() => this.scene.styles.setSelection(objects));
  }

  setOutlines(outlines: readonly Api.Outline[]): void {
    const before = this.scene.styles.outlineColors.join();
    this.restyle(() => this.scene.styles.setOutlines(outlines));
    if (this.scene.styles.outlineColors.join() !== before) this.loop.invalidate();
  }

  setMarked(objects: readonly ObjectRef[]): void {
    this.scene.styles.setMarked(objects);
    this.loop.invalidate();
  }

  setSections(planes: readonly SectionPlane[]): void {
    this.stage.sections = planes;
    this.loop.invalidate();
  }

  setLines(group: string, lines: readonly Api.Line[]): void {
    if (this.overlays.setLines(group, lines)) this.loop.invalidate();
  }

  setBitmaps(bitmaps: readonly Api.Bitmap[]): void {
    this.overlays.setBitmaps(bitmaps);
    this.loop.invalidate();
  }

  setPreviews(previews: readonly Api.Preview[]): void {
    this.restyle(() => this.scene.styles.setPreviews(previews));
    if (previews.length > 0) this.loop.invalidate();
  }

  getSettings(): ViewerSettings {
    return this.stage.settings;
  }

  setSettings(changes: Partial<ViewerSettings>): void {
    const settings = { ...this.stage.settings, ...changes };
    this.stage.settings = settings;
    this.scene.store.budget = settings.cacheBytes;
    this.scene.styles.showKinds({ space: settings.spaces, opening: settings.openings });
    this.loop.invalidate();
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

    if (this.overlays.pending > 0) await this.whenSettled();
    return takeSnapshot(this.stage, () => this.graphics.renderer, { ...options, camera });
  }

  async whenSettled(): Promise<void> {
    if (!this.loop.isSettled) await new Promise<void>((resolve) => this.settleWaiters.add(resolve));
  }

  getStats(): Api.ViewerStats {
    const { bytes: cacheBytes, size: cachedTiles } = this.scene.store;
    const { requests, bytes: bytesFetched } = this.fetcher;
    return { ...this.loop.stats, cacheBytes, cachedTiles, pending: this.pending, requests, bytesFetched };
  }

  on<Name extends keyof Api.ViewerEvents>(name: Name, listener: (event: Api.ViewerEvents[Name]) => void): () => void {
    return this.events.on(name, listener);
  }

  dispose(): void {
    this.loop.stop();
    this.resizeObserver.disconnect();
    this.events.clear();
    this.scene.dispose();
    this.overlays.dispose();
    this.decoder.stop("The 3D view was closed.");
    this.graphics.dispose();
    this.releaseWaiters();
  }

  private get pending(): number {
    return this.scene.store.pending + this.overlays.pending;
  }

  private releaseWaiters(): void {
    for (const resolve of this.settleWaiters) resolve();
    this.settleWaiters.clear();
  }

  /** Draws again only if the change shows in the style table. */
  private restyle(change: () => void): void {
    const { table } = this.scene.styles;
    const { version } = table;
    change();
    table.update();
    if (table.version === version) this.loop.wake();
    else this.loop.invalidate();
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

/** The viewer follows the canvas's size, which CSS must set. Throws a `UserError` where the browser cannot draw. */
export function createViewer(canvas: HTMLCanvasElement, settings: Partial<ViewerSettings> = {}): Api.Viewer {
  return new CanvasViewer(canvas, { ...DEFAULT_SETTINGS, ...settings });
}
