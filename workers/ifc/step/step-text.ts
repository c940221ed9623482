import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import type { TextEncoding } from "@/core/formats/text-encodings";

const NEEDS_DECODING = /[\\'\r\n\x80-\xff]/;
const UNICODE_RUN = /\\\\|\\X([24])\\([0-9a-f]*)(?:\\X0\\|$)|\\P([A-I])\\|\\S\\./gis;
const BYTE_ESCAPE = /\\\\|\\X\\([0-9a-f]{2})|\\S\\(.)/gis;

/** Resolves `\\`, `\X\` and `\S\`. What the bytes mean depends on the code page. */
export function escapedBytes(text: string): Buffer {
  const resolved = text.replace(BYTE_ESCAPE, (_, hex?: string, shifted?: string) => {
    if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
    return shifted ? String.fromCharCode(shifted.charCodeAt(0) | 0x80) : "\\";
  });
  return Buffer.from(resolved, "latin1");
}

function decodeBytes(text: string, encoding: string): string {
  const bytes = escapedBytes(text);
  if (encoding === "iso-8859-1") return bytes.toString("latin1");
  if (encoding === "utf-8" && isUtf8(bytes)) return bytes.toString("utf8");
  // A file that an editor saved as UTF-8 still holds its exporter's Latin escapes.
  if (encoding === "utf-8")
    return text
      .split(/([\x80-\xff]+)/)
      .map(decodeMixed)
      .join("");
  return iconv.decode(bytes, encoding);
}

function decodeMixed(piece: string): string {
  const bytes = escapedBytes(piece);
  return isUtf8(bytes) ? bytes.toString("utf8") : iconv.decode(bytes, "windows-1252");
}

function decodeHex(hex: string, digits: number): string {
  let text = "";
  for (let at = 0; at + digits <= hex.length; at += digits) {
    const point = Number.parseInt(hex.slice(at, at + digits), 16);
    text += String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
  }
  return text;
}

/** `raw` is what stands between the quotes, a byte to a character. */
export function decodeStepText(raw: string, encoding: TextEncoding): string {
  if (!NEEDS_DECODING.test(raw)) return raw.includes("\0") ? raw.replaceAll("\0", "") : raw;
  const text = raw.replace(/[\r\n]/g, "").replaceAll("''", "'");
  let page: string = encoding;
  let decoded = "";
  let from = 0;
  for (const { 0: whole, 1: width, 2: hex, 3: pageLetter, index } of text.matchAll(UNICODE_RUN)) {
    if (!width && !pageLetter) continue;
    decoded += decodeBytes(text.slice(from, index), page);
    if (width) decoded += decodeHex(hex, Number(width) * 2);
    else page = `iso-8859-${Number.parseInt(pageLetter, 36) - 9}`;
    from = index + whole.length;
  }
  // PostgreSQL cannot store a NUL.
  return (decoded + decodeBytes(text.slice(from), page)).replaceAll("\0", "");
}

export function encodeStepText(text: string): string {
  const hex = (unit: string): string => unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text.replace(/['\\]/g, "$&$&").replace(/[^ -~]+/g, (run) => `\\X2\\${run.split("").map(hex).join("")}\\X0\\`);
}
