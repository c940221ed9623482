import type { Vec3 } from "@/core/geometry/frames";
import { cross, length, normalize, scale } from "@/core/geometry/vec3";
import { fromAxes, multiply, NO_TRANSFORM, type Transform } from "@/core/models/transform";
import type { Entity, StepFile } from "../step/step-file";
import type { Row } from "../step/step-index";

function vectorOf(entity: Entity | undefined): Vec3 | undefined {
  const [x = 0, y = 0, z = 0] = entity?.numbers(0) ?? [];
  return entity && [x, y, z];
}

function directionOf(entity: Entity | undefined): Vec3 | undefined {
  const vector = vectorOf(entity);
  return vector && length(vector) > 0 ? normalize(vector) : undefined;
}

/** An IfcAxis2Placement3D or 2D. */
function readAxes(axes: Entity, metresPerUnit: number): Transform {
  const isFlat = axes.type === "IFCAXIS2PLACEMENT2D";
  const z = (!isFlat && directionOf(axes.child(1))) || ([0, 0, 1] as const);
  const stated = directionOf(axes.child(isFlat ? 1 : 2));
  const guides: Vec3[] = [stated ?? [1, 0, 0], [1, 0, 0], [0, 1, 0]];
  const y = normalize(cross(z, guides.find((guide) => length(cross(z, guide)) > 1e-9) ?? [0, 0, 1]));
  return fromAxes(cross(y, z), y, z, scale(vectorOf(axes.child(0)) ?? [0, 0, 0], metresPerUnit));
}

/** Resolves chains of placements to the model frame, in metres. */
export class Placements {
  private readonly known = new Map<Row, Transform>();

  constructor(
    private readonly file: StepFile,
    private readonly metresPerUnit: number,
  ) {}

  /** Those along an alignment or on a grid. They need web-ifc, and must be `set` before anything is resolved. */
  indirectRows(): Row[] {
    return this.file.rowsWhere((type) => type === "IFCLINEARPLACEMENT" || type === "IFCGRIDPLACEMENT");
  }

  set(row: Row, placement: Transform): void {
    this.known.set(row, placement);
  }

  /** Undefined where the chain runs in a circle, or through a placement that could not be worked out. */
  resolve(row: Row | undefined): Transform | undefined {
    const chain = new Map<Row, Entity>();
    let at = row;
    while (at !== undefined && !this.known.has(at)) {
      const entity = this.file.entity(at);
      if (entity.type !== "IFCLOCALPLACEMENT" || chain.has(at)) return undefined;
      chain.set(at, entity);
      at = entity.ref(0);
    }
    let placement = (at !== undefined && this.known.get(at)) || NO_TRANSFORM;
    for (const link of [...chain.values()].reverse()) {
      const axes = link.child(1);
      if (axes) placement = multiply(placement, readAxes(axes, this.metresPerUnit));
      this.known.set(link.row, placement);
    }
    return placement;
  }
}
