import type { ProjectPoint } from "@/core/geometry/frames";
import type { View } from "@/core/hdlod/cut/view";
import { FramePacer } from "./frame-pacer";
import type { Renderer } from "./gpu/renderer";
import type { DepthMap } from "./picking/depth-map";
import { pixelSizeOf, renderOptionsOf, thresholdOf } from "./quality";
import { drawList } from "./scene/draw-list";
import type { SceneCut } from "./scene/scene";
import type { Stage } from "./stage";
import type { ViewerStats } from "./viewer";

/** The cap on what goes to the GPU in one frame; it is passed by one tile at most. */
const UPLOAD_BYTES_PER_FRAME = 4 * 1024 ** 2;
/** While tiles stream in, a slow GPU spends at most about a third of its time on pictures that are soon replaced. */
const PAUSE_PER_FRAME_TIME = 3;
/** Finer tiles wait until every model's root is drawn, but one slow model holds the others back only so long. */
const LONGEST_OPENING_MS = 3000;

export type FrameStats = Pick<ViewerStats, "frames" | "triangles" | "drawCalls" | "clusters" | "scriptMs">;

export interface FrameLoopHooks {
  getRenderer(): Renderer | null;
  /** Files that are waited for. */
  getPending(): number;
  emit(name: "frame" | "first-picture" | "settled"): void;
}

interface Picture {
  readonly cut: SceneCut;
  readonly coarsening: number;
  readonly startedAt: number;
  readonly wasMoving: boolean;
}

function hasSameClusters(a: SceneCut, b: SceneCut): boolean {
  return (
    a.isComplete === b.isComplete &&
    a.clusters.length === b.clusters.length &&
    a.clusters.every(({ tile, isWhole }, at) => tile === b.clusters[at].tile && isWhole === b.clusters[at].isWhole)
  );
}

/** Draws when something has changed, never ahead of the GPU, and otherwise asks for no animation frame at all. */
export class FrameLoop {
  readonly pacer = new FramePacer();
  stats: FrameStats = { frames: 0, triangles: 0, drawCalls: 0, clusters: 0, scriptMs: 0 };
  isSettled = false;
  private request: number | null = null;
  private isStale = true;
  private isTimed = true;
  private hasFirstPicture = false;
  /** When the first models were set. */
  private openedAt: number | null = null;
  private isStopped = false;
  private picture: Picture | null = null;
  private depth: { readonly map: DepthMap | null; readonly frame: number } | null = null;

  constructor(
    private readonly stage: Stage,
    private readonly hooks: FrameLoopHooks,
  ) {}

  /** The picture on the canvas is out of date. */
  invalidate(): void {
    this.isStale = true;
    this.wake();
  }

  /** The cut may have changed. */
  wake(): void {
    this.isSettled = false;
    if (!this.isStopped) this.request ??= requestAnimationFrame(() => this.tick());
  }

  stop(): void {
    this.isStopped = true;
    if (this.request !== null) cancelAnimationFrame(this.request);
    this.picture = null;
  }

  /** What the next frame would draw. */
  currentCut(view: View, admitBytes = 0): SceneCut {
    const { scene, settings } = this.stage;
    const threshold = this.isOpening() ? Number.MAX_VALUE : thresholdOf(settings) * this.coarsening();
    return scene.mainCut(view, { threshold, mode: settings.mode, admitBytes });
  }

  isOccluded(point: ProjectPoint): boolean {
    if (this.depth?.frame !== this.stats.frames && !this.pacer.isMoving(performance.now())) {
      this.depth = { map: this.hooks.getRenderer()?.readDepthMap(this.stage.canvas) ?? null, frame: this.stats.frames };
    }
    return this.depth?.map?.hides(point) ?? false;
  }

  private isOpening(): boolean {
    const { scene, settings } = this.stage;
    if (this.hasFirstPicture || settings.mode !== "interactive" || scene.visibleModels.length === 0) return false;
    this.openedAt ??= performance.now();
    return performance.now() - this.openedAt < LONGEST_OPENING_MS;
  }

  private coarsening(): number {
    return this.stage.settings.mode === "interactive" ? this.pacer.coarsening(performance.now()) : 1;
  }

  private tick(): void {
    this.request = null;
    const startedAt = performance.now();
    const renderer = this.hooks.getRenderer();
    if (renderer?.device.isBusy) {
      this.wake();
      return;
    }
    if (this.picture && !this.isTimed) this.pacer.noteFrame(startedAt - this.picture.startedAt, this.picture.wasMoving);
    this.isTimed = true;
    const { view, scene } = this.stage;
    const isOpening = this.isOpening();
    const cut = this.currentCut(view, UPLOAD_BYTES_PER_FRAME);
    if (!renderer) return;

    const next = { cut, startedAt, coarsening: this.coarsening(), wasMoving: this.pacer.isMoving(startedAt) };
    const hasChanged = this.differsFromCanvas(next);
    const isAllowed = this.mayShow(cut, isOpening);
    if (hasChanged && isAllowed && this.isDue(next)) this.draw(renderer, view, next);
    else if ((hasChanged && isAllowed) || isOpening || next.wasMoving || scene.library.store.hasArrivals) this.wake();
    else this.rest();
  }

  /** Conservative mode waits only while something can still arrive, or one broken tile would freeze the view. */
  private mayShow({ isComplete, hasHole }: SceneCut, isOpening: boolean): boolean {
    if (isComplete) return true;
    return this.stage.settings.mode === "interactive" ? !(isOpening && hasHole) : this.hooks.getPending() === 0;
  }

  private differsFromCanvas({ cut, coarsening }: Picture): boolean {
    const { picture } = this;
    if (this.isStale || !picture) return true;
    return (coarsening === 1 && picture.coarsening > 1) || !hasSameClusters(cut, picture.cut);
  }

  private isDue({ cut, startedAt }: Picture): boolean {
    if (this.isStale || !this.picture || cut.isComplete || (this.picture.cut.hasHole && !cut.hasHole)) return true;
    return startedAt - this.picture.startedAt >= PAUSE_PER_FRAME_TIME * this.pacer.frameMs;
  }

  private draw(renderer: Renderer, view: View, picture: Picture): void {
    const { scene, settings, size: cssSize } = this.stage;
    const { cut, coarsening, startedAt } = picture;
    const cost = renderer.drawToCanvas(
      {
        view,
        size: pixelSizeOf(cssSize, settings.quality, coarsening, renderer.largestSide),
        list: drawList(cut, view, scene.styles),
        styles: scene.styles,
        options: renderOptionsOf(settings, coarsening),
      },
      this.stage.canvas,
    );
    const scriptMs = performance.now() - startedAt;
    this.stats = { ...cost, frames: this.stats.frames + 1, clusters: cut.clusters.length, scriptMs };
    this.picture = picture;
    this.isStale = false;
    this.isTimed = false;
    this.wake();
    this.hooks.emit("frame");
    if (this.hasFirstPicture || cut.hasHole || cut.trees.length === 0) return;
    this.hasFirstPicture = true;
    this.hooks.emit("first-picture");
  }

  private rest(): void {
    if (this.picture?.wasMoving) {
      this.picture = { ...this.picture, wasMoving: false };
      // The depths are read back only at rest, so listeners must ask again what is occluded.
      this.hooks.emit("frame");
    }
    if (this.request !== null || this.hooks.getPending() > 0) return;
    this.isSettled = true;
    this.hooks.emit("settled");
  }
}
