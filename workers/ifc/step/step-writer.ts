import { encodeStepText } from "./step-text";

/** Text that goes into the file as it is: a reference, an enumeration, a typed value. */
export class Token {
  constructor(readonly text: string) {}
}

export class EntityToken extends Token {
  constructor(readonly id: number) {
    super(`#${id}`);
  }
}

/** A number is written as a real: see `integer`. */
export type Argument = null | boolean | number | string | Token | readonly Argument[];

export const DERIVED = new Token("*");
export const STEP_FOOTER = "ENDSEC;\nEND-ISO-10303-21;\n";

export const integer = (value: number): Token => new Token(String(value));
export const enumeration = (name: string): Token => new Token(`.${name}.`);
export const typed = (type: string, value: Argument): Token => new Token(`${type.toUpperCase()}(${format(value)})`);

function format(value: Argument): string {
  if (value === null) return "$";
  if (value instanceof Token) return value.text;
  if (typeof value === "boolean") return value ? ".T." : ".F.";
  if (typeof value === "string") return `'${encodeStepText(value)}'`;
  if (typeof value !== "number") return `(${value.map(format).join(",")})`;
  const [digits, exponent] = String(value).split("e");
  return `${digits}${digits.includes(".") ? "" : "."}${exponent ? `E${exponent}` : ""}`;
}

export interface StepHeader {
  readonly schema: string;
  readonly name?: string;
  readonly description?: string;
  readonly time?: string;
}

export function stepHeader({ schema, name = "", description = "", time = "" }: StepHeader): string {
  return [
    "ISO-10303-21",
    "HEADER",
    `FILE_DESCRIPTION${format([[description], "2;1"])}`,
    `FILE_NAME${format([name, time, [""], [""], "Snagline", "Snagline", ""])}`,
    `FILE_SCHEMA${format([[schema]])}`,
    "ENDSEC",
    "DATA;\n",
  ].join(";\n");
}

/** Writes entities a line each, numbering them as it goes. */
export class StepWriter {
  private readonly lines: string[] = [];

  constructor(private lastId = 0) {}

  takeId(): number {
    return ++this.lastId;
  }

  add(type: string, ...values: Argument[]): EntityToken {
    const id = this.takeId();
    this.lines.push(`#${id}=${type.toUpperCase()}${format(values)};\n`);
    return new EntityToken(id);
  }

  /** An IfcAxis2Placement3D from a rigid column-major matrix. */
  axes(matrix: ArrayLike<number>): Token {
    const column = (at: number): number[] => [matrix[at], matrix[at + 1], matrix[at + 2]];
    const origin = this.add("IfcCartesianPoint", column(12));
    return this.add(
      "IfcAxis2Placement3D",
      origin,
      this.add("IfcDirection", column(8)),
      this.add("IfcDirection", column(0)),
    );
  }

  surfaceStyle(name: string | null, rgb: readonly number[], transparency: number): Token {
    const color = this.add("IfcColourRgb", null, ...rgb);
    const rendering = this.add(
      "IfcSurfaceStyleRendering",
      color,
      transparency,
      ...Array<null>(6).fill(null),
      enumeration("NOTDEFINED"),
    );
    return this.add("IfcSurfaceStyle", name, enumeration("BOTH"), [rendering]);
  }

  toString(): string {
    return this.lines.join("");
  }
}
