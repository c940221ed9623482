const code = (character: string): number => character.charCodeAt(0);

export const SPACE = code(" ");
export const QUOTE = code("'");
export const HASH = code("#");
export const DOLLAR = code("$");
export const OPEN = code("(");
export const CLOSE = code(")");
export const STAR = code("*");
export const COMMA = code(",");
export const PLUS = code("+");
export const MINUS = code("-");
export const DOT = code(".");
export const SLASH = code("/");
export const SEMICOLON = code(";");
export const EQUALS = code("=");
export const BACKSLASH = code("\\");
export const ZERO = code("0");
const LETTER_S = code("S");

export const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;
export const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;
export const isNameByte = (byte: number): boolean => isLetter(byte) || isDigit(byte) || byte === 95;
export const upperCase = (byte: number): number => (byte >= 97 && byte <= 122 ? byte - 32 : byte);

/** The first position from `at` that is neither white space nor in a comment. */
export function skipBlanks(bytes: Buffer, at: number): number {
  for (;;) {
    if (bytes[at] <= SPACE) at++;
    else if (bytes[at] === SLASH && bytes[at + 1] === STAR) {
      const end = bytes.indexOf("*/", at + 2);
      at = end < 0 ? bytes.length : end + 2;
    } else return at;
  }
}

function endsValue(bytes: Buffer, at: number): boolean {
  const next = bytes[skipBlanks(bytes, at)];
  return next === COMMA || next === CLOSE;
}

function followsShiftEscape(bytes: Buffer, at: number): boolean {
  return bytes[at - 1] === BACKSLASH && bytes[at - 2] === LETTER_S && bytes[at - 3] === BACKSLASH;
}

/**
 * The position after the string that opens at `at`. Some exporters do not double their apostrophes, so only one
 * that stands where a value can end closes it.
 */
export function skipString(bytes: Buffer, at: number): number {
  for (at++; at < bytes.length; at++) {
    if (bytes[at] !== QUOTE) continue;
    if (bytes[at + 1] === QUOTE) {
      if (followsShiftEscape(bytes, at) && endsValue(bytes, at + 2)) return at + 2;
      at++;
    } else if (endsValue(bytes, at + 1)) return at + 1;
  }
  return bytes.length;
}
