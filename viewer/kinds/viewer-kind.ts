import type { Effect } from "@babylonjs/core/Materials/effect";
import type { Vec3 } from "@/core/geometry/frames";
import type { Plane } from "@/core/hdlod/cut/view";
import type { Octants } from "@/core/hdlod/octants";
import type { Tile } from "@/core/hdlod/tile";
import type { Device } from "../gpu/device";
import type { RaySegment } from "../picking/ray-segment";
import type { ShaderSource } from "../shaders/common";
import type { TileStyles } from "../tiles/tile-styles";

// Points, rays and planes are in metres from the tile's origin. An `object` is an index into the tile's keys.

/** What the viewer does with one tile, in the way of its kind. */
export interface TileGeometry {
  /** `slots` has each object's slot in the style table. It is called again after a lost context. */
  upload(device: Device, slots: readonly number[]): UploadedTile;
  /** The nearest surface on the ray, among the objects that are accepted. */
  castRay(ray: RaySegment, accepts: (object: number) => boolean): TileHit | null;
  /** The points that a measurement can snap to, among those that no limit removes. */
  snapPoints(limits: readonly Plane[], accepts: (object: number) => boolean): Iterable<SnapPoint>;
  /** The faces that close what a section plane opens, as a tile with the same keys. `error` is the cluster's. */
  capAt(plane: Plane, error: number): Tile | null;
}

export interface TileHit {
  readonly object: number;
  /** In lengths of the ray's direction. */
  readonly distance: number;
  /** Two directions along the surface. Unlike a normal, they stay true under any transform. */
  readonly tangents: readonly [Vec3, Vec3];
}

export interface SnapPoint {
  readonly object: number;
  readonly point: Vec3;
}

export interface DrawRequest {
  readonly pass: "opaque" | "translucent";
  readonly styles: Readonly<TileStyles>;
  /** Where the camera looks, if only what can be seen from outside is needed. Null if everything is. */
  readonly fromOutside: Octants | null;
}

export interface DrawCall {
  /** Built on `shaders/surface.ts`, whose uniforms are set before `draw` is called. */
  readonly shader: ShaderSource;
  readonly defines?: Readonly<Record<string, boolean>>;
  /** Returns how many triangles or points it drew. */
  draw(effect: Effect): number;
}

/** A tile's copy on the GPU. */
export interface UploadedTile {
  drawCalls(request: DrawRequest): DrawCall[];
  dispose(): void;
}
