import type { StepFile } from "./step/step-file";
import type { Row } from "./step/step-index";

/** Looks a relationship up from one of its ends. */
export class Links {
  private readonly targets = new Map<Row, Row[]>();

  /** `from` and `to` are the positions of the relationship's two ends. */
  constructor(file: StepFile, types: readonly string[], from: number, to: number | "itself") {
    for (const relation of file.all(...types)) {
      const targets = to === "itself" ? [relation.row] : relation.refs(to);
      for (const source of relation.refs(from)) {
        const known = this.targets.get(source);
        if (known) for (const target of targets) known.push(target);
        else this.targets.set(source, [...targets]);
      }
    }
  }

  all(row: Row | undefined): readonly Row[] {
    return (row !== undefined && this.targets.get(row)) || [];
  }

  first(row: Row | undefined): Row | undefined {
    return this.all(row).at(0);
  }

  sources(): Iterable<Row> {
    return this.targets.keys();
  }
}

/** The relationships that both geometry and records need. */
export interface Relations {
  readonly whole: Links;
  readonly container: Links;
  readonly openings: Links;
  readonly host: Links;
  readonly type: Links;
  readonly material: Links;
}

export function readRelations(file: StepFile): Relations {
  return {
    whole: new Links(file, ["IFCRELAGGREGATES"], 5, 4),
    container: new Links(file, ["IFCRELCONTAINEDINSPATIALSTRUCTURE"], 4, 5),
    openings: new Links(file, ["IFCRELVOIDSELEMENT"], 4, 5),
    host: new Links(file, ["IFCRELVOIDSELEMENT"], 5, 4),
    type: new Links(file, ["IFCRELDEFINESBYTYPE"], 4, 5),
    material: new Links(file, ["IFCRELASSOCIATESMATERIAL"], 4, 5),
  };
}

/** The object's own material definition or, failing that, its type's. */
export function materialOf({ material, type }: Relations, row: Row): Row | undefined {
  return material.first(row) ?? material.first(type.first(row));
}
