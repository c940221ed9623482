import type { Vec3 } from "@/core/geometry/frames";
import { largestScale, type Mesh } from "@/core/geometry/mesh";
import type { Rasteriser } from "@/core/geometry/rasteriser";
import { add, cross, dot, normalize, scale, subtract } from "@/core/geometry/vec3";
import { type SmoothMesh, smoothMesh } from "@/core/hdlod/kinds/plain/vertex-normals";
import { type Transform, transformPoint } from "@/core/models/transform";

/** As for the instances of a tile, the scale of a shape's first use decides what is a curve. */
const smoothed = new WeakMap<Mesh, SmoothMesh | null>();

/** The normals of one placed shape, worked out only for the triangles that show. */
export class SurfaceNormals {
  private readonly triangles: ((pixel: number) => Vec3)[] = [];

  constructor(
    private readonly shape: Mesh,
    private readonly matrix: Transform,
    private readonly raster: Rasteriser,
  ) {}

  at(triangle: number, pixel: number): Vec3 {
    this.triangles[triangle] ??= this.normalsOf(triangle);
    return this.triangles[triangle](pixel);
  }

  private normalsOf(triangle: number): (pixel: number) => Vec3 {
    const { shape, matrix } = this;
    const [a, b, c] = [0, 1, 2].map((corner) => {
      const at = 3 * shape.indices[3 * triangle + corner];
      return transformPoint(matrix, [shape.positions[at], shape.positions[at + 1], shape.positions[at + 2]]);
    });
    const across = cross(subtract(b, a), subtract(c, a));
    const face = normalize(across);
    const corners = [0, 1, 2].map((corner) => this.curvedNormal(3 * triangle + corner));
    if (corners.every((normal) => normal === null)) return () => face;

    const [ofA, ofB, ofC] = corners.map((normal) => normal ?? face);
    // Dotted with the way from corner a to a point, these give the point's shares of b and c.
    const towardB = scale(cross(subtract(c, a), across), 1 / dot(across, across));
    const towardC = scale(cross(across, subtract(b, a)), 1 / dot(across, across));
    const [changeToB, changeToC] = [subtract(ofB, ofA), subtract(ofC, ofA)];
    return (pixel) => {
      const way = subtract(this.raster.pointAt(pixel), a);
      return normalize(add(ofA, add(scale(changeToB, dot(way, towardB)), scale(changeToC, dot(way, towardC)))));
    };
  }

  /** Null where the surface is flat. */
  private curvedNormal(corner: number): Vec3 | null {
    const { shape, matrix: m } = this;
    if (!smoothed.has(shape)) smoothed.set(shape, smoothMesh(shape, { scale: largestScale(m) }));
    const smooth = smoothed.get(shape);
    const at = 4 * (smooth?.indices[corner] ?? 0);
    if (!smooth?.normals[at + 3]) return null;
    const axes = [0, 4, 8].map((column): Vec3 => [m[column], m[column + 1], m[column + 2]]);
    // The cofactor matrix keeps a normal at right angles to a surface that is stretched.
    const turned = axes.map((_, axis) =>
      scale(cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]), smooth.normals[at + axis]),
    );
    return normalize(turned.reduce(add));
  }
}
