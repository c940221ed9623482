import { multiply, NO_TRANSFORM, type Transform } from "@/core/models/transform";
import type { Entity } from "../step/step-file";
import type { Row } from "../step/step-index";
import { inMetres, readAxes } from "./axes";
import type { Curves } from "./curves/read-curves";
import { isGeometryFailure, required } from "./failures";
import { frameOnGrid } from "./grid-placement";
import { frameOfStation, readStation } from "./linear-placement";

/** The positions of these attributes in every IfcProduct. */
export const OBJECT_PLACEMENT = 5;
export const REPRESENTATION = 6;
const GRID_AXES = [7, 8, 9];

interface Link {
  readonly parent: Row | undefined;
  /** In the parent's frame, in metres. */
  readonly relative: Transform;
}

export const isIndirect = (type: string): boolean => type === "IFCLINEARPLACEMENT" || type === "IFCGRIDPLACEMENT";

/** Resolves chains of placements to the model frame, in metres. */
export class Placements {
  private readonly known: Map<Row, Transform>;
  /** Those that stand along an alignment or on a grid, or on one that does. */
  private readonly indirect = new Set<Row | undefined>();
  private gridPlacements: Map<Row, Row | undefined> | undefined;

  /** `given` are taken as they are. */
  constructor(
    private readonly curves: Curves,
    private readonly metresPerUnit: number,
    given: ReadonlyMap<Row, Transform> = new Map(),
  ) {
    this.known = new Map(given);
  }

  /** Undefined where the chain runs in a circle, or through a placement that cannot be worked out. */
  resolve(row: Row | undefined): Transform | undefined {
    const { file } = this.curves;
    const chain = new Map<Row, Link>();
    let at = row;
    while (at !== undefined && !this.known.has(at)) {
      const link = chain.has(at) ? undefined : this.linkOf(file.entity(at));
      if (!link?.relative.every(Number.isFinite)) return undefined;
      chain.set(at, link);
      at = link.parent;
    }
    let placement = (at !== undefined && this.known.get(at)) || NO_TRANSFORM;
    for (const [own, { parent, relative }] of [...chain].reverse()) {
      placement = multiply(placement, relative);
      this.known.set(own, placement);
      if (this.indirect.has(parent) || isIndirect(file.typeOf(own))) this.indirect.add(own);
    }
    return placement;
  }

  /** For a placement that has been resolved. */
  restsOnCurve(row: Row | undefined): boolean {
    return this.indirect.has(row);
  }

  private linkOf(entity: Entity): Link | undefined {
    if (entity.type === "IFCLOCALPLACEMENT") {
      return { parent: entity.ref(0), relative: readAxes(entity.child(1), this.metresPerUnit) };
    }
    try {
      if (entity.type === "IFCGRIDPLACEMENT") return this.onGrid(entity);
      if (entity.type !== "IFCLINEARPLACEMENT") return undefined;
      const frame = frameOfStation(readStation(this.curves, required(entity.child(1))));
      return { parent: entity.ref(0), relative: inMetres(frame, this.metresPerUnit) };
    } catch (error) {
      if (!isGeometryFailure(error)) throw error;
      // A linear placement may end with its result, for readers that cannot follow its curve.
      const stated = entity.child(entity.values.length - 1);
      if (stated?.type !== "IFCAXIS2PLACEMENT3D") return undefined;
      const parent = entity.child(0);
      return {
        parent: parent?.type.endsWith("PLACEMENT") ? parent.row : undefined,
        relative: readAxes(stated, this.metresPerUnit),
      };
    }
  }

  /** IFC 4.3 puts PlacementRelTo first. Without it, the grid is the one that holds the axes. */
  private onGrid(entity: Entity): Link {
    const first = entity.values.length - 2;
    const location = required(entity.child(first));
    this.gridPlacements ??= new Map(
      [...this.curves.file.all("IFCGRID")].flatMap((grid) =>
        GRID_AXES.flatMap((position) => grid.refs(position)).map((axis) => [axis, grid.ref(OBJECT_PLACEMENT)] as const),
      ),
    );
    return {
      parent: (first > 0 ? entity.ref(0) : undefined) ?? this.gridPlacements.get(location.refs(0)[0]),
      relative: inMetres(frameOnGrid(this.curves, location, entity.child(first + 1)), this.metresPerUnit),
    };
  }
}
