import { memoize } from "@/core/memoize";
import { multiply, NO_TRANSFORM, type Transform } from "@/core/models/transform";
import type { Entity, StepFile } from "../step/step-file";
import type { Row } from "../step/step-index";
import { inMetres, readAxes, readOperator } from "./axes";
import type { Definitions } from "./definitions";
import type { ItemColors } from "./item-colors";

/** A solid or a surface, where a representation puts it. */
export interface BodyItem {
  readonly row: Row;
  /** In metres. */
  readonly matrix: Transform;
  /** From its own style, or else that of the mapped item that holds it. */
  readonly color: number | null;
  /** Itself, and the mapped items that hold it. */
  readonly path: readonly Row[];
}

export interface BodyItems {
  readonly items: readonly BodyItem[];
  /** Whether an item that it refers to is missing. */
  readonly lacksItems: boolean;
}

const MOST_ITEMS = 2 ** 20;
const REMEMBERED_MAPS = 2 ** 14;

/** These say where an object is or what room it needs, and are no picture of it. */
const NOT_THE_BODY =
  /^(axis|box|footprint|plan|profile|annotation|clearance|lighting|cog|boundary|survey ?points|walkingline)$/;
const LINES_AND_POINTS =
  /CURVE(WITHKNOTS|SET|SEGMENT|2D|3D|BYDISTANCES)?$|SPIRAL$|^IFC(POLYLINE|LINE|CIRCLE|ELLIPSE|CLOTHOID|BOUNDINGBOX|(ORIENTED)?EDGE|PATH)$|POINT|TEXT|ANNOTATION|LIGHTSOURCE|PLACEMENT|VERTEX|LOOP$/;

const NOTHING: BodyItems = { items: [], lacksItems: false };

/** Lower is better. Undefined for what is never drawn. */
function rankOf(representation: Entity): number | undefined {
  const identifier = representation.text(1).toLowerCase();
  if (!/^IFC(SHAPE|TOPOLOGY)REPRESENTATION$/.test(representation.type) || NOT_THE_BODY.test(identifier))
    return undefined;
  return identifier === "body" ? 0 : identifier === "reference" ? 2 : 1;
}

/** Finds the items of an object's body, through any depth of mapped items. Too deep or too many is a RangeError. */
export class BodyItemFinder {
  private readonly file: StepFile;

  constructor(
    private readonly definitions: Definitions,
    private readonly colors: ItemColors,
    private readonly metresPerUnit: number,
  ) {
    this.file = definitions.file;
  }

  /** For an IfcProductDefinitionShape. An opening's `Reference` only shows a hole that its host already has. */
  of(shape: Row, purpose: "drawing" | "cutting" = "drawing"): BodyItems {
    const all = this.file.entity(shape).children(2);
    // Some files hold the same body twice.
    const representations = [...new Map(all.map((each) => [this.definitions.hashOf(each.row), each])).values()];
    for (const rank of purpose === "drawing" ? [0, 1, 2] : [0, 1]) {
      const found = this.join(
        representations.filter((each) => rankOf(each) === rank).map((each) => this.listed(each, 3)),
      );
      if (found.items.length > 0 || found.lacksItems) return found;
    }
    return NOTHING;
  }

  private join(lists: readonly BodyItems[]): BodyItems {
    if (lists.length === 1) return lists[0];
    if (lists.reduce((sum, { items }) => sum + items.length, 0) > MOST_ITEMS) throw new RangeError("Too many items.");
    return { items: lists.flatMap(({ items }) => items), lacksItems: lists.some(({ lacksItems }) => lacksItems) };
  }

  private listed(owner: Entity | undefined, position: number): BodyItems {
    const found = this.join(owner?.refs(position).map((row) => this.item(row)) ?? []);
    const stated = owner?.values[position];
    return !owner || (Array.isArray(stated) && stated.includes(null)) ? { ...found, lacksItems: true } : found;
  }

  private readonly isLine = memoize((type: string) => LINES_AND_POINTS.test(type));

  private readonly mapped = memoize((map: Row): BodyItems & { origin: Transform } => {
    const entity = this.file.entity(map);
    return { ...this.listed(entity.child(1), 3), origin: readAxes(entity.child(0)) };
  }, REMEMBERED_MAPS);

  private item(row: Row): BodyItems {
    const type = this.file.typeOf(row);
    if (this.isLine(type) || type === "IFCSTYLEDITEM") return NOTHING;
    if (type === "IFCGEOMETRICSET") return this.listed(this.file.entity(row), 0);
    const color = this.colors.of(row);
    if (type !== "IFCMAPPEDITEM")
      return { items: [{ row, matrix: NO_TRANSFORM, color, path: [row] }], lacksItems: false };
    const entity = this.file.entity(row);
    const map = entity.ref(0);
    if (map === undefined) return { items: [], lacksItems: true };
    const { items, lacksItems, origin } = this.mapped(map);
    const target = inMetres(multiply(readOperator(entity.child(1)), origin), this.metresPerUnit);
    return {
      lacksItems,
      items: items.map((item) => ({
        row: item.row,
        matrix: item.matrix === NO_TRANSFORM ? target : multiply(target, item.matrix),
        color: item.color ?? color,
        path: [...item.path, row],
      })),
    };
  }
}
