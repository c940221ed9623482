import {
  CLOSE,
  COMMA,
  DOT,
  HASH,
  isDigit,
  isLetter,
  isNameByte,
  MINUS,
  OPEN,
  QUOTE,
  SLASH,
  skipBlanks,
  skipString,
  ZERO,
} from "./characters";
import type { Row, Span } from "./step-index";

export class Reference {
  constructor(readonly row: Row) {}
}

export class Enumeration {
  constructor(readonly name: string) {}
}

/** A value with its type around it: IFCLABEL('a'). */
export class Typed {
  constructor(
    readonly type: string,
    readonly value: StepValue,
  ) {}
}

export type StepValue = null | number | string | Reference | Enumeration | Typed | StepValue[];

export interface ValueSource {
  readonly bytes: Buffer;
  rowOf(id: number): Row | undefined;
  decode(raw: string): string;
}

/** No IFC attribute nests deeper than 4. The bound keeps a damaged file from overflowing the stack. */
const DEEPEST = 32;

const EXACT_DIGITS = 15;

/** Most numbers are digits around a point, and few enough that one division gives exactly what parsing would. */
function shortDecimal(bytes: Buffer, start: number, end: number): number | undefined {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (end - first > EXACT_DIGITS || !isDigit(bytes[first])) return undefined;
  let digits = 0;
  let divisor = 0;
  for (let at = first; at < end; at++) {
    if (isDigit(bytes[at])) {
      digits = digits * 10 + bytes[at] - ZERO;
      divisor *= 10;
    } else if (bytes[at] === DOT && divisor === 0) divisor = 1;
    else return undefined;
  }
  return (first > start ? -digits : digits) / (divisor || 1);
}

export class ValueParser {
  private at = 0;
  private end = 0;

  constructor(private readonly source: ValueSource) {}

  /** `spans`, if given, receives where each argument stands. */
  argumentsAt(start: number, end: number, spans?: Span[]): StepValue[] {
    this.at = start;
    this.end = end;
    return this.list(0, spans);
  }

  private list(depth: number, spans?: Span[]): StepValue[] {
    const { bytes } = this.source;
    const values: StepValue[] = [];
    if (depth > DEEPEST) this.at = this.end;
    this.at = skipBlanks(bytes, this.at + 1);
    while (this.at < this.end && bytes[this.at] !== CLOSE) {
      const start = this.at;
      values.push(this.value(depth));
      spans?.push({ start, end: this.at });
      while (this.at < this.end && bytes[this.at] !== COMMA && bytes[this.at] !== CLOSE) {
        this.at = Math.max(this.at + 1, skipBlanks(bytes, this.at));
      }
      if (bytes[this.at] === COMMA) this.at = skipBlanks(bytes, this.at + 1);
    }
    this.at++;
    return values;
  }

  private value(depth: number): StepValue {
    const { bytes } = this.source;
    const start = this.at;
    const first = bytes[start];
    if (first === HASH) return this.reference();
    if (first === OPEN) return this.list(depth + 1);
    if (first === QUOTE) {
      this.at = skipString(bytes, start);
      return this.source.decode(bytes.toString("latin1", start + 1, this.at - 1));
    }
    if (isLetter(first)) {
      const type = this.name(start);
      this.at = skipBlanks(bytes, this.at);
      return bytes[this.at] === OPEN ? new Typed(type, this.list(depth + 1)[0] ?? null) : null;
    }
    if (first === DOT && isLetter(bytes[start + 1])) {
      const name = this.name(start + 1);
      if (bytes[this.at] === DOT) this.at++;
      return new Enumeration(name);
    }
    return this.number();
  }

  private reference(): Reference | null {
    const { bytes } = this.source;
    let id = 0;
    for (this.at++; isDigit(bytes[this.at]); this.at++) id = id * 10 + bytes[this.at] - ZERO;
    const row = this.source.rowOf(id);
    return row === undefined ? null : new Reference(row);
  }

  private name(start: number): string {
    const { bytes } = this.source;
    for (this.at = start; isNameByte(bytes[this.at]); ) this.at++;
    return bytes.toString("latin1", start, this.at).toUpperCase();
  }

  /** Also takes `$`, `*` and whatever is no value at all, as null. */
  private number(): number | null {
    const { bytes } = this.source;
    const start = this.at;
    while (this.at < this.end && bytes[this.at] !== COMMA && bytes[this.at] !== CLOSE && bytes[this.at] !== SLASH) {
      this.at++;
    }
    if (this.at - start === 1) return isDigit(bytes[start]) ? bytes[start] - ZERO : null;
    const number = shortDecimal(bytes, start, this.at) ?? Number.parseFloat(bytes.toString("latin1", start, this.at));
    return Number.isFinite(number) ? number : null;
  }
}
