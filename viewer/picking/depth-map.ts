import type { Vec3 } from "@/core/geometry/frames";
import { depthOf, toPicture, viewHeightAt } from "@/core/viewpoints/camera";
import type { Camera } from "@/core/viewpoints/viewpoint";
import type { Size } from "../gpu/target";
import { DEPTH_MAP_BLOCK } from "../shaders/screen";

/** A point may lie so many pixels' worth behind a face and still be on it: the face drawn is a simplified one. */
const MARGIN_PIXELS = 4;
/** Metres. */
const LEAST_MARGIN = 0.02;

/** A coarse copy of one frame's depths, from which to tell what is hidden without asking the GPU. */
export class DepthMap {
  constructor(
    private readonly camera: Camera,
    /** Of the frame. */
    private readonly size: Size,
    /** Four floats for each block of pixels, the bottom row first. */
    private readonly texels: Float32Array,
  ) {}

  hides(point: Vec3): boolean {
    const place = toPicture(this.camera, point);
    if (!place || Math.abs(place.x) >= 1 || Math.abs(place.y) >= 1) return false;
    const { width, height } = this.size;
    const blockOf = (share: number, pixels: number): number => Math.floor(((share + 1) * pixels) / 2 / DEPTH_MAP_BLOCK);
    const block = blockOf(place.y, height) * Math.ceil(width / DEPTH_MAP_BLOCK) + blockOf(place.x, width);
    const depth = depthOf(this.camera, point);
    const margin = Math.max((MARGIN_PIXELS * viewHeightAt(this.camera, depth)) / height, LEAST_MARGIN);
    return depth > this.texels[4 * block] + margin;
  }
}
