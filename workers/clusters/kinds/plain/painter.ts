import { triangleCount } from "@/core/geometry/mesh";
import { colorOf } from "@/core/models/model";
import type { Shape } from "@/core/models/model-geometry";
import { readShapes } from "@/core/models/shape-pack";
import { multiply } from "@/core/models/transform";
import type { PaintedModel, Painter, PaintTarget, PlacedObject, Recolor } from "../worker-kind";
import { SurfaceNormals } from "./surface-normals";

const MAX_SHAPE_BYTES = 128 * 1024 ** 2;

/** Draws the exact shapes that a revision keeps, and so needs no tile. */
export class PlainPainter implements Painter {
  private shapes = new Map<string, Shape>();
  private shapeBytes = 0;

  async paint(
    target: PaintTarget,
    model: PaintedModel,
    objects: readonly PlacedObject[],
    recolor: Recolor,
  ): Promise<void> {
    await this.readShapesOf(model, objects);
    for (const owner of objects) {
      const placement = multiply(model.matrix, owner.object.placement);
      for (const part of owner.object.body.parts) {
        const shape = this.shapes.get(part.shape);
        const color = recolor(owner, colorOf(owner.object, part));
        if (!shape || color === null) continue;
        const matrix = multiply(placement, part.matrix);
        const normals = new SurfaceNormals(shape, matrix, target.raster);
        const firstId = target.reserveIds(triangleCount(shape), (triangle, pixel) => ({
          owner,
          color,
          normal: normals.at(triangle, pixel),
        }));
        target.raster.draw(shape, { matrix, firstId });
      }
      await target.yieldIfDue();
    }
  }

  private async readShapesOf({ uploaded, readFile }: PaintedModel, objects: readonly PlacedObject[]): Promise<void> {
    const needed = new Set(objects.flatMap(({ object }) => object.body.parts.map(({ shape }) => shape)));
    if ([...needed].every((hash) => this.shapes.has(hash))) return;
    if (this.shapeBytes > MAX_SHAPE_BYTES) {
      this.shapes = new Map();
      this.shapeBytes = 0;
    }
    const missing = new Set([...needed].filter((hash) => !this.shapes.has(hash)));
    for (const [hash, shape] of await readShapes(readFile, uploaded.packs, missing)) {
      this.shapes.set(hash, shape);
      this.shapeBytes += shape.positions.byteLength + shape.indices.byteLength;
    }
  }
}
