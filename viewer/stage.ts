import { createView, type View } from "@/core/hdlod/cut/view";
import { fitToAspect, frameBox, type PicturePoint } from "@/core/viewpoints/camera";
import type { Camera, SectionPlane } from "@/core/viewpoints/viewpoint";
import type { Size } from "./gpu/target";
import { boundsOf } from "./scene/bounds";
import type { Scene } from "./scene/scene";
import type { ViewerSettings } from "./settings";

const EMPTY_SITE = { min: [-10, -10, 0], max: [10, 10, 10] } as const;

/** What is looked at, from where, and in what window. */
export class Stage {
  /** CSS pixels; never 0. */
  size: Size = { width: 1, height: 1 };
  sections: readonly SectionPlane[] = [];
  /** As it was set. It is fitted to the window anew at each use, so that a resize can be undone. */
  chosenCamera: Camera | null = null;

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly scene: Scene,
    public settings: ViewerSettings,
  ) {}

  get camera(): Camera {
    const aspect = this.size.width / this.size.height;
    if (this.chosenCamera) return fitToAspect(this.chosenCamera, aspect);
    return frameBox(boundsOf(this.scene, "main") ?? EMPTY_SITE, { aspect });
  }

  get view(): View {
    return createView(this.camera, this.size.height, this.sections);
  }

  pictureAt(x: number, y: number): PicturePoint {
    return { x: (2 * x) / this.size.width - 1, y: 1 - (2 * y) / this.size.height };
  }
}
