import { boxOfPoints } from "@/core/geometry/mesh";
import { multiply, NO_TRANSFORM, scaling, type Transform } from "@/core/models/transform";
import type { Entity } from "../step/step-file";
import type { Row } from "../step/step-index";
import type { ProjectUnits } from "../units";
import { combine, reaching, subtract } from "./booleans";
import { Excerpt, writeProduct } from "./engine/excerpt";
import type { Failure } from "./engine/tessellator";
import type { TessellatorPool } from "./engine/tessellator-pool";
import { BadGeometry, isGeometryFailure, NotEvaluated, required } from "./failures";
import type { Precision } from "./profiles/read-profile";
import { type Boxed, boxed } from "./solids/check-cut";
import { chordsForArcs } from "./solids/edges";
import { type ExactMesh, emptyMesh, facingOut, merged, transformed } from "./solids/exact-mesh";
import { isHalfSpace, readHalfSpace } from "./solids/half-spaces";
import { type PlacedMesh, readSolid } from "./solids/read-solid";

/** Why a solid is not all that its definition says. */
export type Flaw = Failure | "lost" | "damaged" | "uncutShape" | "uncutOpening";

/** An item of a representation. Its position takes its mesh from the file's unit to metres. */
export interface Solid extends PlacedMesh {
  /** Still to be taken out of it, so that they go to web-ifc together with the openings. In metres. */
  readonly tools: readonly Boxed[];
  readonly flaws: readonly Flaw[];
}

export interface SolidSource {
  readonly pool: TessellatorPool;
  readonly schema: string;
  readonly units: ProjectUnits;
}

const isBoolean = (type: string): boolean => type.startsWith("IFCBOOLEAN");
const plain = (mesh: ExactMesh, flaws: readonly Flaw[]): Solid => ({ mesh, position: NO_TRANSFORM, tools: [], flaws });

/** Evaluates one item, with web-ifc's help for Boolean results and curved faces. */
export class SolidMaker {
  private readonly toMetres: Transform;
  private readonly operands = new Map<Row, Solid | "in progress">();

  constructor(
    private readonly source: SolidSource,
    private readonly precision: Precision,
  ) {
    const { factor } = source.units.length;
    this.toMetres = scaling([factor, factor, factor]);
  }

  async make(row: Row): Promise<Solid> {
    const { file } = this.precision.curves;
    try {
      const type = file.typeOf(row);
      if (type === "IFCCSGSOLID") return await this.operand(file.entity(row).ref(0));
      if (isBoolean(type)) return await this.boolean(file.entity(row));
      const { mesh, position } = readSolid(row, this.precision);
      return {
        mesh,
        position: multiply(this.toMetres, position),
        tools: [],
        flaws: mesh.indices.length > 0 ? [] : ["lost"],
      };
    } catch (error) {
      if (!isGeometryFailure(error)) throw error;
      return this.byWebIfc(row, error instanceof NotEvaluated ? [] : ["damaged"]);
    }
  }

  /** In metres, with its tools taken out. */
  async finish(solid: Solid): Promise<Solid> {
    const base = boxed(transformed(solid.mesh, solid.position));
    const tools = reaching(base, solid.tools);
    if (tools.length === 0) return plain(base.mesh, solid.flaws);
    const { mesh, uncut } = await subtract(this.source.pool, base, tools);
    return plain(mesh, uncut.length > 0 ? [...solid.flaws, "uncutShape"] : solid.flaws);
  }

  private async operand(found: Row | undefined): Promise<Solid> {
    const row = required(found);
    const known = this.operands.get(row);
    if (known === "in progress") throw new BadGeometry("A solid is a part of itself.");
    if (known) return known;
    this.operands.set(row, "in progress");
    // Goes on with an empty stack, since a result may rest on thousands of others.
    await undefined;
    const solid = await this.make(row);
    this.operands.set(row, solid);
    return solid;
  }

  private async boolean(result: Entity): Promise<Solid> {
    const operator = result.text(0);
    const first = await this.operand(result.ref(1));
    if (first.mesh.indices.length === 0 && operator !== "UNION") return first;
    const second = await this.second(result.child(2), first);
    if (operator === "DIFFERENCE") {
      const flaws: Flaw[] =
        second.flaws.length > 0 ? [...new Set<Flaw>([...first.flaws, "uncutShape"])] : [...first.flaws];
      return { ...first, tools: [...first.tools, boxed(facingOut(second.mesh))], flaws };
    }
    if (operator !== "UNION" && operator !== "INTERSECTION") throw new BadGeometry("A Boolean result has no operator.");
    const base = await this.finish(first);
    const flaws = [...new Set([...base.flaws, ...second.flaws])];
    const meet = reaching(boxed(base.mesh), [boxed(second.mesh)]).length > 0;
    const mesh = meet ? await combine(this.source.pool, operator, base.mesh, second.mesh) : undefined;
    if (mesh) return plain(mesh, flaws);
    // Two solids that overlap look as their union does.
    if (operator === "UNION") return plain(merged([base.mesh, second.mesh]), flaws);
    return meet ? plain(base.mesh, [...flaws, "uncutShape"]) : plain(emptyMesh(), flaws);
  }

  private async second(operand: Entity | undefined, first: Solid): Promise<Solid> {
    if (!operand) return plain(emptyMesh(), ["lost"]);
    if (!isHalfSpace(operand.type)) return this.finish(await this.operand(operand.row));
    const { factor } = this.source.units.length;
    const inFileUnits = multiply(scaling([1 / factor, 1 / factor, 1 / factor]), first.position);
    const reach = boxOfPoints(transformed(first.mesh, inFileUnits).positions);
    try {
      return plain(transformed(readHalfSpace(operand, reach, this.precision), this.toMetres), []);
    } catch (error) {
      if (!isGeometryFailure(error)) throw error;
      return plain(emptyMesh(), ["lost"]);
    }
  }

  private async byWebIfc(row: Row, flaws: readonly Flaw[]): Promise<Solid> {
    const { pool, schema, units } = this.source;
    const excerpt = new Excerpt(this.precision.curves.file, schema, units);
    const { id } = writeProduct(excerpt.writer, "IfcBuildingElementProxy", excerpt.copy(row));
    const mesh = await pool.run({
      kind: "element",
      excerpt: excerpt.finish(),
      id,
      chordsAnArc: chordsForArcs(row, this.precision),
    });
    if (typeof mesh === "string") return plain(emptyMesh(), [mesh]);
    return plain(mesh, mesh.indices.length > 0 ? flaws : ["lost"]);
  }
}
