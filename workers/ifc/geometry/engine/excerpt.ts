import { HASH, isDigit, QUOTE, SLASH, SPACE, skipBlanks, skipString, upperCase, ZERO } from "../../step/characters";
import type { StepFile } from "../../step/step-file";
import type { Row } from "../../step/step-index";
import {
  DERIVED,
  EntityToken,
  enumeration,
  STEP_FOOTER,
  StepWriter,
  stepHeader,
  type Token,
  typed,
} from "../../step/step-writer";
import type { ProjectUnits } from "../../units";

/** Any GlobalId will do, since nothing is looked up by one. */
export const NO_GLOBAL_ID = "0".repeat(22);

const LONGEST_REFERENCE = 11;

/** States the units in the one spelling that web-ifc is sure to understand. */
function writeProject(writer: StepWriter, { length, angle }: ProjectUnits): void {
  function unit(type: string, name: string, base: string, factor: number): Token {
    const si = writer.add("IfcSIUnit", DERIVED, enumeration(type), null, enumeration(base));
    if (factor === 1) return si;
    const measure = writer.add("IfcMeasureWithUnit", typed("IfcRatioMeasure", factor), si);
    return writer.add("IfcConversionBasedUnit", null, enumeration(type), name, measure);
  }
  const units = [
    unit("LENGTHUNIT", "length", "METRE", length.factor),
    unit("PLANEANGLEUNIT", "DEGREE", "RADIAN", angle.factor),
  ];
  writer.add(
    "IfcProject",
    NO_GLOBAL_ID,
    null,
    null,
    null,
    null,
    null,
    null,
    null,
    writer.add("IfcUnitAssignment", units),
  );
}

/** A product at the origin whose body is that one item. */
export function writeProduct(writer: StepWriter, type: string, item: Token): EntityToken {
  const body = writer.add("IfcShapeRepresentation", null, "Body", "SolidModel", [item]);
  const shape = writer.add("IfcProductDefinitionShape", null, null, [body]);
  return writer.add(type, NO_GLOBAL_ID, null, null, null, null, null, shape, null, null);
}

/** A small IFC file that holds only the definitions in hand, cleanly spelled and freshly numbered. */
export class Excerpt {
  /** For entities that are not in the source. */
  readonly writer = new StepWriter();
  private size = 0;
  private output = Buffer.allocUnsafe(2 ** 12);
  private readonly ids = new Map<Row, number>();
  private readonly pending: Row[] = [];

  constructor(
    private readonly file: StepFile,
    private readonly schema: string,
    units: ProjectUnits,
  ) {
    writeProject(this.writer, units);
  }

  /** Copies an entity with all that defines it. */
  copy(row: Row): EntityToken {
    const id = this.idOf(row);
    for (let next = this.pending.pop(); next !== undefined; next = this.pending.pop()) this.copyEntity(next);
    return new EntityToken(id);
  }

  finish(): Uint8Array<ArrayBuffer> {
    const start = stepHeader({ schema: this.schema }) + this.writer.toString();
    const bytes = Buffer.allocUnsafeSlow(start.length + this.size + STEP_FOOTER.length);
    bytes.write(start, "latin1");
    this.output.copy(bytes, start.length, 0, this.size);
    bytes.write(STEP_FOOTER, start.length + this.size, "latin1");
    return bytes;
  }

  private idOf(row: Row): number {
    let id = this.ids.get(row);
    if (id === undefined) {
      id = this.writer.takeId();
      this.ids.set(row, id);
      this.pending.push(row);
    }
    return id;
  }

  private copyEntity(row: Row): void {
    const { file } = this;
    const { bytes, index } = file;
    const end = index.ends[row];
    const type = file.typeOf(row);
    // At worst it is all references, of which the shortest takes two bytes.
    this.reserve(type.length + (LONGEST_REFERENCE * (end - index.starts[row])) / 2 + 2 * LONGEST_REFERENCE);
    this.writeText(`#${this.idOf(row)}=${type}`);
    for (let at = index.starts[row]; at < end; ) {
      const byte = bytes[at];
      if (byte === HASH) {
        let id = 0;
        for (at++; isDigit(bytes[at]); at++) id = id * 10 + bytes[at] - ZERO;
        const target = file.rowOf(id);
        this.writeText(`#${target === undefined ? this.writer.takeId() : this.idOf(target)}`);
      } else if (byte === QUOTE) {
        const textEnd = skipString(bytes, at);
        this.writeText(`'${bytes.toString("latin1", at, textEnd).replace(/[^\w -]/g, "")}'`);
        at = textEnd;
      } else if (byte <= SPACE || byte === SLASH) at = Math.max(at + 1, skipBlanks(bytes, at));
      else this.output[this.size++] = upperCase(bytes[at++]);
    }
    this.writeText(";\n");
  }

  private writeText(text: string): void {
    for (let at = 0; at < text.length; at++) this.output[this.size++] = text.charCodeAt(at);
  }

  private reserve(bytes: number): void {
    if (this.size + bytes <= this.output.length) return;
    const larger = Buffer.allocUnsafe(Math.ceil(Math.max(2 * this.output.length, this.size + bytes)));
    this.output.copy(larger, 0, 0, this.size);
    this.output = larger;
  }
}
