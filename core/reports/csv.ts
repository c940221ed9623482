import type { Report } from "./report";
import { type Cell, type Column, tableColumns } from "./table";

/** Without it Excel reads the file in the machine's own code page. */
const BYTE_ORDER_MARK = "\ufeff";
/** Where a cell can start: an Excel that expects semicolons or tabs splits at those, whatever the quotes say. */
const FORMULA_START = /(^|[;\t])(?=\s*[=+\-@＝＋－＠])/g;

function field(cell: Cell, kind?: Column["kind"]): string {
  if (cell === null) return "";
  if (cell instanceof Date)
    return cell
      .toISOString()
      .slice(0, kind === "day" ? 10 : 19)
      .replace("T", " ");
  if (typeof cell === "number") return String(cell);
  const text = cell.replace(FORMULA_START, "$1'");
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180. Text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function* csvLines(report: Report): Generator<string> {
  const columns = tableColumns(report);
  yield `${BYTE_ORDER_MARK}${columns.map(({ heading }) => field(heading)).join()}\r\n`;
  for (const issue of report.issues) yield `${columns.map(({ cell, kind }) => field(cell(issue), kind)).join()}\r\n`;
}
