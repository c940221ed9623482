import { createHash } from "node:crypto";
import { groupBy } from "@/core/collections";
import { largestScale } from "@/core/geometry/mesh";
import { memoize } from "@/core/memoize";
import type { BodyPart } from "@/core/models/model";
import { multiply, NO_TRANSFORM, type Transform } from "@/core/models/transform";
import type { GrowingShapes } from "@/workers/readers/model-reader";
import type { Row } from "../step/step-index";
import { inMetres } from "./axes";
import type { BodyDefinition, BodySource } from "./body-definition";
import type { BodyItem } from "./body-items";
import { reaching, subtract } from "./booleans";
import type { Curves } from "./curves/read-curves";
import type { TessellatorPool } from "./engine/tessellator-pool";
import { type Flaw, type Solid, SolidMaker } from "./solid-maker";
import { type Boxed, boxed } from "./solids/check-cut";
import { type ExactMesh, facingOut, transformed } from "./solids/exact-mesh";
import { weld } from "./weld";

export interface Parts {
  readonly parts: readonly BodyPart[];
  readonly flaws: readonly Flaw[];
}

export interface GeometrySource extends BodySource {
  readonly curves: Curves;
  readonly schema: { readonly family: string };
}

/** The power of two by which a mapped item enlarges its shape. One that shrinks it only a little shares it. */
function zoomOf(matrix: Transform): number {
  const steps = Math.ceil(Math.log2(largestScale(matrix)) - 1e-6);
  return Number.isFinite(steps) && (steps > 0 || steps < -2) ? 2 ** steps : 1;
}

/** Turns definitions into parts. An item that no opening reaches is evaluated once, however often it is used. */
export class BodyMaker {
  constructor(
    private readonly source: GeometrySource,
    private readonly pool: TessellatorPool,
    private readonly shapes: GrowingShapes,
  ) {}

  /** Undefined where the body has no solids and no surfaces. */
  async make(definition: BodyDefinition): Promise<Parts | undefined> {
    const { items, lacksItems } = this.source.items.of(definition.representation);
    if (items.length === 0 && !lacksItems) return undefined;
    const flaws: Flaw[] = lacksItems ? ["lost"] : [];
    const openings = await this.openingsOf(definition, flaws);
    const made = await Promise.all(
      items.map((item) => (openings.length > 0 ? this.cut(item, openings) : this.whole(item))),
    );
    const parts = made.flatMap((own, at) => {
      const color = items[at].color ?? definition.constituentColors[at] ?? null;
      return own.parts.map((part) => (part.color === null ? { ...part, color } : part));
    });
    return { parts, flaws: [...new Set([...flaws, ...made.flatMap((own) => own.flaws)])] };
  }

  private makerFor(matrix: Transform): SolidMaker {
    const { curves, units, schema } = this.source;
    return new SolidMaker(
      { pool: this.pool, schema: schema.family, units },
      { curves, tolerance: curves.tolerance / zoomOf(matrix) },
    );
  }

  /** In the frame of the body. */
  private async openingsOf({ openings, lacksOpening }: BodyDefinition, flaws: Flaw[]): Promise<Boxed[]> {
    const tools: Boxed[] = [];
    if (lacksOpening) flaws.push("uncutOpening");
    for (const { representation, placement } of openings) {
      const { items, lacksItems } = this.source.items.of(representation, "cutting");
      if (lacksItems) flaws.push("uncutOpening");
      for (const { row, matrix } of items) {
        const maker = this.makerFor(matrix);
        const solid = await maker.finish(await maker.make(row));
        if (solid.flaws.length > 0) flaws.push("uncutOpening");
        const frame = multiply(inMetres(placement, this.source.units.length.factor), matrix);
        tools.push(boxed(facingOut(transformed(solid.mesh, frame))));
      }
    }
    return tools;
  }

  private readonly shared = memoize(async (_content: string, { row, matrix }: BodyItem): Promise<Parts> => {
    const maker = this.makerFor(matrix);
    const solid = await maker.make(row);
    return this.partsOf(row, solid.tools.length > 0 ? await maker.finish(solid) : solid);
  });

  private async whole(item: BodyItem): Promise<Parts> {
    const made = await this.shared(`${this.source.definitions.hashOf(item.row)} ${zoomOf(item.matrix)}`, item);
    if (item.matrix === NO_TRANSFORM) return made;
    if (!item.matrix.every(Number.isFinite)) return { parts: [], flaws: ["lost"] };
    return { ...made, parts: made.parts.map((part) => ({ ...part, matrix: multiply(item.matrix, part.matrix) })) };
  }

  private async cut(item: BodyItem, openings: readonly Boxed[]): Promise<Parts> {
    const solid = await this.makerFor(item.matrix).make(item.row);
    const base = boxed(transformed(solid.mesh, multiply(item.matrix, solid.position)));
    const near = reaching(base, openings);
    if (near.length === 0) return this.whole(item);
    const own = reaching(
      base,
      solid.tools.map(({ mesh }) => boxed(transformed(mesh, item.matrix))),
    );
    const { mesh, uncut } = await subtract(this.pool, base, [...own, ...near]);
    const color = this.source.colors.ofFaces(item.row)?.[0] ?? null;
    const flaws = uncut.map((tool): Flaw => (own.includes(tool) ? "uncutShape" : "uncutOpening"));
    return { parts: this.stored(mesh, NO_TRANSFORM, color), flaws: [...solid.flaws, ...flaws] };
  }

  /** One for each colour of its faces. */
  private partsOf(row: Row, { mesh, position, flaws }: Solid): Parts {
    const colors = this.source.colors.ofFaces(row);
    const triangles = Array.from({ length: colors ? mesh.indices.length / 3 : 0 }, (_, triangle) => triangle);
    const byColor = groupBy(triangles, (triangle) => colors?.[mesh.faces?.[triangle] ?? triangle] ?? null);
    const parts = colors
      ? [...byColor].flatMap(([color, own]) => {
          const indices = own.flatMap((triangle) => [0, 1, 2].map((corner) => mesh.indices[3 * triangle + corner]));
          return this.stored({ positions: mesh.positions, indices }, position, color);
        })
      : this.stored(mesh, position, null);
    return { parts, flaws: parts.length === 0 && mesh.indices.length > 0 ? [...flaws, "lost"] : flaws };
  }

  private stored(mesh: ExactMesh, position: Transform, color: number | null): BodyPart[] {
    const { shape, matrix } = weld(mesh, position);
    if (shape.indices.length === 0 || !matrix.every(Number.isFinite)) return [];
    const hash = createHash("sha1").update(shape.positions).update(shape.indices).digest("hex").slice(0, 24);
    this.shapes.add(hash, shape);
    return [{ shape: hash, matrix, color }];
  }
}
