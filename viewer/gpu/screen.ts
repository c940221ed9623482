import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine";
import type { Frame } from "./frame";
import { unionRegion, wholeOf } from "./region";
import { FrameTargets, type Region, type Size, Target } from "./target";

/** The buffers behind one picture, kept from frame to frame. */
export class Screen {
  readonly targets: FrameTargets;
  /** Null for the context's own canvas. */
  readonly output: Target | null;
  shown: { readonly picture: Pick<Frame, "view" | "size">; readonly options: string; readonly region: Region } | null =
    null;

  constructor(
    engine: ThinEngine,
    readonly size: Size,
    isOffscreen: boolean,
  ) {
    this.targets = new FrameTargets(engine, size);
    this.output = isOffscreen ? new Target(engine, size, "bytes") : null;
    if (!isOffscreen) engine.setSize(size.width, size.height);
  }

  /**
   * Takes the `region` that the models cover in the next frame, and returns the part that must be drawn: that and
   * the last frame's. The rest was background and still is.
   */
  advance({ view, size, options }: Frame, region: Region): Region {
    const before = this.shown;
    this.shown = { picture: { view, size }, options: JSON.stringify(options), region };
    return before?.options === this.shown.options ? unionRegion(before.region, region) : wholeOf(size);
  }

  dispose(): void {
    this.targets.dispose();
    this.output?.dispose();
  }
}
