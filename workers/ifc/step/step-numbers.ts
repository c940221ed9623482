import { CLOSE, COMMA, DOT, HASH, isDigit, MINUS, OPEN, PLUS, SLASH, skipBlanks, ZERO } from "./characters";
import type { StepFile } from "./step-file";
import type { Row, Span } from "./step-index";

// Geometry is mostly long lists of numbers and references. These read them from the bytes, with no value objects.
// They are for entities that hold no text before the part that is read.

const LETTER_E = 101;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Every number in a stretch of the file, however deep in lists. Beyond 15 digits, the last bit may be off. */
export function numbersIn(bytes: Buffer, start: number, end: number, numbers: number[] = []): number[] {
  for (let at = start; at < end; ) {
    let byte = bytes[at];
    if (!isDigit(byte) && !(byte === DOT && isDigit(bytes[at + 1]))) {
      at = byte === SLASH ? Math.max(at + 1, skipBlanks(bytes, at)) : at + 1;
      continue;
    }
    const sign = bytes[at - 1] === MINUS ? -1 : 1;
    let digits = 0;
    let power = 0;
    for (; isDigit(byte); byte = bytes[++at]) digits = digits * 10 + byte - ZERO;
    if (byte === DOT)
      for (byte = bytes[++at]; isDigit(byte); byte = bytes[++at], power--) digits = digits * 10 + byte - ZERO;
    if ((byte | 32) === LETTER_E) {
      const direction = bytes[++at] === MINUS ? -1 : 1;
      if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
      let exponent = 0;
      for (; isDigit(bytes[at]); at++) exponent = exponent * 10 + bytes[at] - ZERO;
      power += direction * exponent;
    }
    const factor = POWERS_OF_TEN[Math.abs(power)] ?? 10 ** Math.abs(power);
    numbers.push(sign * (power < 0 ? digits / factor : digits * factor));
  }
  return numbers;
}

/** Where each argument stands. */
export function argumentsOf({ bytes, index }: StepFile, row: Row): Span[] {
  const spans: Span[] = [];
  let start = index.starts[row] + 1;
  for (let at = start, depth = 0; at < index.ends[row] && depth >= 0; at++) {
    const byte = bytes[at];
    if (byte === OPEN) depth++;
    else if (byte === SLASH) at = Math.max(at, skipBlanks(bytes, at) - 1);
    else if (byte === CLOSE ? depth-- === 0 : byte === COMMA && depth === 0) {
      spans.push({ start, end: at });
      start = at + 1;
    }
  }
  return spans;
}

/** All that the entity refers to, in order. A reference to nothing is undefined. */
export function referencesOf(file: StepFile, row: Row): (Row | undefined)[] {
  const { bytes, index } = file;
  const rows: (Row | undefined)[] = [];
  for (let at = index.starts[row], end = index.ends[row]; at < end; ) {
    if (bytes[at] === HASH) {
      let id = 0;
      for (at++; isDigit(bytes[at]); at++) id = id * 10 + bytes[at] - ZERO;
      rows.push(file.rowOf(id));
    } else at = bytes[at] === SLASH ? Math.max(at + 1, skipBlanks(bytes, at)) : at + 1;
  }
  return rows;
}
