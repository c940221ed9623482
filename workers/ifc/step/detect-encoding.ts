import { isAscii, isUtf8 } from "node:buffer";
import { analyse } from "chardet";
import { isTextEncoding, type TextEncoding } from "@/core/formats/text-encodings";
import { QUOTE, skipString } from "./characters";
import type { StepIndex } from "./step-index";
import { escapedBytes } from "./step-text";

const MOST_SAMPLES = 2000;

/** chardet names the ISO page where the Windows one, which extends it, would read the same. */
const WINDOWS_PAGES: Readonly<Record<string, string>> = {
  "iso-8859-1": "windows-1252",
  "iso-8859-2": "windows-1250",
  "iso-8859-7": "windows-1253",
  "iso-8859-8": "windows-1255",
  "iso-8859-9": "windows-1254",
};

/** The distinct strings that hold bytes over 127, raw or escaped. The header is left out: its paths follow no rule. */
function sampleStrings(bytes: Buffer, { count, starts, ends }: StepIndex): string[] {
  const hasRawBytes = !isAscii(bytes);
  if (!hasRawBytes && !bytes.includes("\\X\\") && !bytes.includes("\\S\\") && !bytes.includes("\\x\\")) return [];
  const samples = new Set<string>();
  for (let row = 0; row < count && samples.size < MOST_SAMPLES; row++) {
    for (let at = starts[row]; at < ends[row]; at++) {
      if (bytes[at] !== QUOTE) continue;
      const end = skipString(bytes, at);
      const text = bytes.toString("latin1", at + 1, end - 1);
      if (/[\x80-\xff]|\\X\\[89a-f]|\\S\\/i.test(text) && !/\\P[B-I]\\/.test(text)) samples.add(text);
      at = end - 1;
    }
  }
  return [...samples];
}

/** Latin text has an accent here and there. Other scripts are high bytes throughout, or use the control range. */
function looksLatin(text: string): boolean {
  const count = (pattern: RegExp): number => (text.match(pattern) ?? []).join("").length;
  const suspect = count(/[\x80-\xff]{3,}|[\x81\x83\x8d\x8f\x90\x9d]/g);
  return suspect < 0.25 * count(/[\x80-\xff]/g);
}

export function detectEncoding(bytes: Buffer, index: StepIndex): TextEncoding {
  const samples = sampleStrings(bytes, index);
  const raw = samples.filter((text) => /[\x80-\xff]/.test(text));
  const resolved = escapedBytes(samples.join(" "));
  if (isAscii(resolved)) return "iso-8859-1";
  if (isUtf8(raw.length > 0 ? Buffer.from(raw.join(" "), "latin1") : resolved)) return "utf-8";
  const text = resolved.toString("latin1");
  if (looksLatin(text)) return raw.length > 0 || /[\x80-\x9f]/.test(text) ? "windows-1252" : "iso-8859-1";
  // English words beside the foreign ones would outvote them.
  const foreignWords = text.split(" ").filter((word) => /[\x80-\xff]/.test(word));
  const guesses = analyse(Buffer.from(` ${foreignWords.join(" ")} `, "latin1")).map(({ name }) => name.toLowerCase());
  return guesses.map((name) => WINDOWS_PAGES[name] ?? name).find(isTextEncoding) ?? "windows-1252";
}
