import type { IfcSchema } from "@/workers/ifc/schema/ifc-schema";
import type { StepFile } from "@/workers/ifc/step/step-file";
import type { Row } from "@/workers/ifc/step/step-index";

/** These point at geometry from the side, and nothing leads from them to its object. */
const BYSTANDER = /STYLEDITEM|PRESENTATIONLAYER|SHAPEASPECT|(COLOUR|TEXTURE)MAP/;
const [NONE, ASIDE, RESOURCE, ROOTED] = [0, 1, 2, 3];
const SHARED = 2 ** 32 - 1;
const LONGEST_CHAIN = 1000;

/** Finds the object that a point, a placement or a property belongs to. It takes four bytes an entity. */
export class Owners {
  /** By row: the row + 1 of the entity that has the best claim to it. */
  private readonly holders: Uint32Array;
  private readonly claims: Uint8Array;

  constructor(
    private readonly file: StepFile,
    private readonly schema: IfcSchema,
  ) {
    this.holders = new Uint32Array(file.index.count);
    this.claims = Uint8Array.from(file.index.typeNames, (type) => {
      if (schema.family("IFCROOT").has(type) && !schema.family("IFCRELATIONSHIP").has(type)) return ROOTED;
      return BYSTANDER.test(type) ? ASIDE : RESOURCE;
    });
  }

  note(from: Row, to: Row): void {
    const holder = this.holders[to];
    if (holder === SHARED || holder === from + 1) return;
    const { types } = this.file.index;
    const claim = this.claims[types[from]];
    const standing = holder === 0 ? NONE : this.claims[types[holder - 1]];
    if (claim > standing) this.holders[to] = from + 1;
    else if (claim === ROOTED) this.holders[to] = SHARED;
  }

  /** Undefined for what belongs to many, such as an owner history, or to none. */
  of(start: Row): Row | undefined {
    const { file, schema, holders } = this;
    const isObject = (row: Row): boolean => schema.family("IFCOBJECTDEFINITION").has(file.typeOf(row));
    let row = start;
    for (let step = 0; step < LONGEST_CHAIN && !isObject(row); step++) {
      if (schema.family("IFCRELATIONSHIP").has(file.typeOf(row))) return this.firstRelated(row, isObject);
      if (holders[row] === 0 || holders[row] === SHARED) break;
      row = holders[row] - 1;
    }
    return isObject(row) ? row : undefined;
  }

  /** The one end of a relationship is a better guess than one of its many others. */
  private firstRelated(row: Row, isObject: (row: Row) => boolean): Row | undefined {
    const entity = this.file.entity(row);
    const ends = entity.values.map((_, position) => entity.refs(position).filter(isObject));
    return (ends.find(({ length }) => length === 1) ?? ends.flat()).at(0);
  }
}
