import { BACKSLASH, DOT, isDigit, QUOTE } from "@/workers/ifc/step/characters";

const [PLUS, MINUS, LETTER_E] = Buffer.from("+-E");
const ESCAPE = /\\(?:\\|S\\.|P[A-I]\\|X\\[\da-f]{2}|X2\\(?:[\da-f]{4})+\\X0\\|X4\\(?:[\da-f]{8})+\\X0\\)/gis;

export const isSign = (byte: number): boolean => byte === PLUS || byte === MINUS;

export function skipDigits(bytes: Buffer, at: number): number {
  while (isDigit(bytes[at])) at++;
  return at;
}

/** Given the place after a number's first digits, the place after its point, fraction and exponent. */
export function skipFraction(bytes: Buffer, at: number): number {
  if (bytes[at] !== DOT) return at;
  const end = skipDigits(bytes, at + 1);
  if ((bytes[end] & ~32) !== LETTER_E) return end;
  const digits = end + (isSign(bytes[end + 1]) ? 2 : 1);
  return isDigit(bytes[digits]) ? skipDigits(bytes, digits) : end;
}

/** What is wrong with the text between two quotes, if anything. */
export function textFault(bytes: Buffer, start: number, end: number): string | undefined {
  let at = start;
  while (at < end && bytes[at] !== QUOTE && bytes[at] !== BACKSLASH) at++;
  if (at === end) return undefined;
  // A line may be broken anywhere, in an escape too.
  const rest = bytes
    .toString("latin1", at, end)
    .replace(/[\r\n]|''/g, (found) => (found === "''" ? "_" : ""))
    .replace(ESCAPE, "");
  if (rest.includes("'")) return "a text with an apostrophe that is not doubled";
  return rest.includes("\\") ? "a text with a backslash that is neither doubled nor part of an escape" : undefined;
}
