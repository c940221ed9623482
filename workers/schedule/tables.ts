import { isUtf8 } from "node:buffer";
import { detect } from "chardet";
import { parse } from "csv-parse/sync";
import iconv from "iconv-lite";
import { messageOf, UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import { likeness } from "@/core/schedule/read/choose-sheets";
import type { Row } from "@/core/schedule/read/columns";
import { findHeader } from "@/core/schedule/read/find-header";
import { checkTableSize } from "@/core/schedule/read/table-size";

const SEPARATORS = [",", ";", "\t", "|"];
const SNIFFED_CHARACTERS = 20_000;

function unicodeEncodingOf(bytes: Buffer): string | undefined {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0)) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : undefined;
}

/** A code page cannot be known for sure, so using one comes with a warning. */
export function decodeText(bytes: Buffer, chosen?: string): { text: string; warnings: Sentence[] } {
  const known = unicodeEncodingOf(bytes) ?? chosen;
  if (known) return { text: iconv.decode(bytes, known), warnings: [] };
  const detected = detect(bytes.subarray(0, 2 ** 20))?.replace("ISO-8859-1", "windows-1252") ?? "";
  const encoding = iconv.encodingExists(detected) ? detected : "windows-1252";
  return { text: iconv.decode(bytes, encoding), warnings: [message("schedule.guessedEncoding", { encoding })] };
}

function parseRows(text: string, delimiter: string, isPartial = false): Row[] {
  const leniently = { relaxColumnCount: true, relaxQuotes: true, skipRecordsWithError: isPartial };
  const rows = parse(text, { delimiter, recordDelimiter: ["\r\n", "\n", "\r"], ...leniently });
  // Spreadsheets write ="007" to keep a cell as text.
  return rows.map((row) => row.map((cell) => cell.trim().replace(/^=?"(.*)"$/s, "$1")));
}

/** The one that gives the most columns that we know, and then the most columns. */
function findSeparator(text: string): string {
  const sample = text.slice(0, SNIFFED_CHARACTERS);
  const scores = SEPARATORS.map((separator) => likeness(findHeader(parseRows(sample, separator, true))));
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Counts before anything is kept, so separators within quotes count too. */
function checkSize(text: string, separator: string): void {
  let [rows, separators] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === separator) separators++;
    else if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) rows++;
  }
  checkTableSize(rows, rows + separators);
}

export function readCsv(text: string): readonly Row[] {
  const separator = findSeparator(text);
  checkSize(text, separator);
  try {
    return parseRows(text, separator);
  } catch (error) {
    throw new UserError("invalid", message("schedule.damagedTable", { cause: messageOf(error) }));
  }
}
