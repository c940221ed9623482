import { DAY } from "@/core/issues/time";
import type { XmlElement } from "@/core/xml/read-xml";
import type { Row } from "./columns";
import { SERIAL_EPOCH } from "./dates";
import { checkTableSize } from "./table-size";

/** What a workbook's cells refer to by number. */
export interface CellFormats {
  readonly texts: readonly string[];
  readonly isDateStyle: readonly boolean[];
  /** The time of day 0. */
  readonly epoch: number;
}

/** Of all a workbook's sheets so far. */
interface Used {
  rows: number;
  cells: number;
}

/** The formats that show a date, among those that a workbook need not spell out. */
const BUILT_IN_DATE = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
/** The longest that Excel allows. */
const MAX_FORMAT_LENGTH = 255;

function showsDate(format: string): boolean {
  return /[dy]|mmm/i.test(format.slice(0, MAX_FORMAT_LENGTH).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
}

/** Formatted text comes in runs, and a line break as `_x000D_`. */
function richText(element: XmlElement | undefined): string {
  const runs = element ? [element, ...element.all("r")] : [];
  const text = runs.map((run) => run.child("t")?.content ?? "").join("");
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))).trim();
}

export function readCellFormats(workbook?: XmlElement, styles?: XmlElement, sharedTexts?: XmlElement): CellFormats {
  const spelt = new Map(
    styles
      ?.child("numFmts")
      ?.children.map((format) => [format.attribute("numFmtId"), showsDate(format.attribute("formatCode") ?? "")]),
  );
  const formatIds = styles?.child("cellXfs")?.children.map((style) => style.attribute("numFmtId") ?? "") ?? [];
  const isFrom1904 = /^(1|true)$/.test(workbook?.child("workbookPr")?.attribute("date1904") ?? "");
  return {
    texts: sharedTexts?.all("si").map(richText) ?? [],
    isDateStyle: formatIds.map((id) => spelt.get(id) ?? BUILT_IN_DATE.test(id)),
    epoch: isFrom1904 ? Date.UTC(1904, 0) / 1000 : SERIAL_EPOCH,
  };
}

function textOf(cell: XmlElement, { texts, isDateStyle, epoch }: CellFormats): string {
  const type = cell.attribute("t") ?? "n";
  const value = cell.text("v");
  if (type === "inlineStr") return richText(cell.child("is"));
  if (value === null) return "";
  if (type === "s") return texts[Number(value)] ?? "";
  if (type === "b") return String(value === "1");
  if (type === "d") return value.replace(/T00:00:00(\.0+)?Z?$/, "");
  if (type !== "n" || !Number.isFinite(Number(value))) return value;
  const date = new Date(1000 * Math.round(epoch + Number(value) * DAY));
  const isDate = isDateStyle[Number(cell.attribute("s"))] && !Number.isNaN(date.getTime());
  return isDate ? date.toISOString().replace("T00:00:00.000Z", "") : String(Number(value));
}

/** "B3" is row 2 and column 1. */
function placeOf(reference: string | null | undefined): { row: number; column: number } | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d*)$/.exec(reference ?? "") ?? [];
  if (!letters) return undefined;
  const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
  return { row: Number(digits) - 1, column: column - 1 };
}

/** The rows of a worksheet, with dates in ISO form. A merged cell counts for each row that it spans. */
export function readSheet(sheet: XmlElement, formats: CellFormats, used: Used): Row[] {
  const rows: string[][] = [];
  function put(row: number, column: number, text: string): void {
    if (text === "") return;
    used.rows += Math.max(0, row + 1 - rows.length);
    used.cells += Math.max(1, column + 1 - (rows[row]?.length ?? 0));
    checkTableSize(used.rows, used.cells);
    while (rows.length <= row) rows.push([]);
    while (rows[row].length < column) rows[row].push("");
    rows[row][column] = text;
  }
  let row = -1;
  for (const element of sheet.child("sheetData")?.children ?? []) {
    row = placeOf(`A${element.attribute("r")}`)?.row ?? row + 1;
    let column = -1;
    for (const cell of element.all("c")) {
      column = placeOf(cell.attribute("r"))?.column ?? column + 1;
      put(row, column, textOf(cell, formats));
    }
  }
  for (const merged of sheet.child("mergeCells")?.children ?? []) {
    const [first, last] = (merged.attribute("ref") ?? "").split(":", 2).map(placeOf);
    const text = first && rows[first.row]?.[first.column];
    if (!first || !last || !text) continue;
    for (let below = first.row + 1; below <= Math.min(last.row, rows.length - 1); below++)
      put(below, first.column, text);
  }
  return rows;
}
