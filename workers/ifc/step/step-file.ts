import type { TextEncoding } from "@/core/formats/text-encodings";
import { detectEncoding } from "./detect-encoding";
import { indexStep, type Row, type Span, type StepIndex } from "./step-index";
import { decodeStepText } from "./step-text";
import { Enumeration, Reference, type StepValue, Typed, ValueParser } from "./step-values";

export function unwrap(value: StepValue | undefined): StepValue {
  return value instanceof Typed ? unwrap(value.value) : (value ?? null);
}

/** One parsed entity. An attribute that is missing, or not of the kind asked for, reads as empty. */
export class Entity {
  constructor(
    private readonly file: StepFile,
    readonly row: Row,
    /** In upper case. */
    readonly type: string,
    readonly values: readonly StepValue[],
  ) {}

  text(position: number): string {
    const value = unwrap(this.values[position]);
    if (value instanceof Enumeration) return value.name;
    return typeof value === "string" ? value : "";
  }

  number(position: number): number | undefined {
    const value = unwrap(this.values[position]);
    return typeof value === "number" ? value : undefined;
  }

  numbers(position: number): number[] {
    const value = unwrap(this.values[position]);
    return Array.isArray(value) ? value.map((item) => (typeof item === "number" ? item : 0)) : [];
  }

  ref(position: number): Row | undefined {
    const value = this.values[position];
    return value instanceof Reference ? value.row : undefined;
  }

  /** Takes a single reference as a list of one, since schemas differ on which an attribute is. */
  refs(position: number): Row[] {
    const value = unwrap(this.values[position]);
    const rows: Row[] = [];
    for (const item of Array.isArray(value) ? value : [value]) if (item instanceof Reference) rows.push(item.row);
    return rows;
  }

  child(position: number): Entity | undefined {
    const row = this.ref(position);
    return row === undefined ? undefined : this.file.entity(row);
  }

  children(position: number): Entity[] {
    return this.refs(position).map((row) => this.file.entity(row));
  }
}

function groupRows({ count, types, typeNames }: StepIndex): Uint32Array[] {
  const sizes = new Uint32Array(typeNames.length);
  for (let row = 0; row < count; row++) sizes[types[row]]++;
  const groups = Array.from(sizes, (size) => new Uint32Array(size));
  for (let row = count - 1; row >= 0; row--) groups[types[row]][--sizes[types[row]]] = row;
  return groups;
}

/** A STEP file (ISO 10303-21) with random access to its entities. */
export class StepFile {
  readonly index: StepIndex;
  readonly encoding: TextEncoding;
  /** The numbers that were referred to, and that no entity has. */
  readonly missingIds = new Set<number>();
  readonly largestId: number;
  /** Row + 1 by id. The few files whose numbers are too sparse for an array use the map. */
  private readonly denseRows: Uint32Array;
  private readonly sparseRows = new Map<number, number>();
  private readonly rowsByType: readonly Uint32Array[];
  private readonly parser = new ValueParser(this);

  constructor(
    readonly bytes: Buffer,
    encoding?: TextEncoding,
  ) {
    this.index = indexStep(bytes);
    this.encoding = encoding ?? detectEncoding(bytes, this.index);
    this.rowsByType = groupRows(this.index);
    const { count, ids } = this.index;
    this.largestId = this.index.largestId;
    this.denseRows = new Uint32Array(Math.min(this.largestId + 1, count * 16));
    for (let row = 0; row < count; row++) {
      if (ids[row] < this.denseRows.length) this.denseRows[ids[row]] = row + 1;
      else this.sparseRows.set(ids[row], row + 1);
    }
  }

  rowOf(id: number): Row | undefined {
    const next = id < this.denseRows.length ? this.denseRows[id] : this.sparseRows.get(id);
    if (next) return next - 1;
    this.missingIds.add(id);
    return undefined;
  }

  decode(raw: string): string {
    return decodeStepText(raw, this.encoding);
  }

  typeOf(row: Row): string {
    return this.index.typeNames[this.index.types[row]];
  }

  entity(row: Row): Entity {
    const values = this.parser.argumentsAt(this.index.starts[row], this.index.ends[row]);
    return new Entity(this, row, this.typeOf(row), values);
  }

  /** The entity's arguments as they stand in the file. */
  source(row: Row): string {
    return this.bytes.toString("latin1", this.index.starts[row], this.index.ends[row]);
  }

  argumentSpans(row: Row): Span[] {
    const spans: Span[] = [];
    this.parser.argumentsAt(this.index.starts[row], this.index.ends[row], spans);
    return spans;
  }

  header(keyword: string): readonly StepValue[] {
    const span = this.index.header.get(keyword);
    return span ? this.parser.argumentsAt(span.start, span.end) : [];
  }

  /** In the file's order. */
  rowsWhere(isWanted: (type: string) => boolean): Row[] {
    const groups = this.rowsByType.filter((_, type) => isWanted(this.index.typeNames[type]));
    const rows = new Uint32Array(groups.reduce((sum, group) => sum + group.length, 0));
    let filled = 0;
    for (const group of groups) {
      rows.set(group, filled);
      filled += group.length;
    }
    return Array.from(groups.length > 1 ? rows.sort() : rows);
  }

  *all(...types: string[]): Generator<Entity, undefined> {
    for (const row of this.rowsWhere((type) => types.includes(type))) yield this.entity(row);
  }

  first(...types: string[]): Entity | undefined {
    return this.all(...types).next().value;
  }
}
