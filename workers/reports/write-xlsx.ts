import ExcelJS from "exceljs";
import { REPORT_COLORS, type Report } from "@/core/reports/report";
import { type Cell, type Column, tableColumns } from "@/core/reports/table";
import { withoutForbiddenCharacters } from "@/core/xml/characters";
import type { ReportPictures } from "./report-pictures";

/** In pixels. A row's height is in points, and a column's width in characters of about 7 pixels. */
const THUMBNAIL = { width: 150, height: 100 };
const THUMBNAIL_COLUMN = 1;
const MAX_CELL_LENGTH = 32_767;
const NUMBER_FORMATS = { day: "yyyy-mm-dd", time: "yyyy-mm-dd hh:mm", link: "General" };

const argb = (color: string): { argb: string } => ({ argb: `FF${color.slice(1).toUpperCase()}` });

/** A string is always stored as text, so one that begins with "=" is never a formula. */
function text(value: string): string {
  const clean = withoutForbiddenCharacters(value);
  const fitting =
    clean.length > MAX_CELL_LENGTH ? `${withoutForbiddenCharacters(clean.slice(0, MAX_CELL_LENGTH - 1))}…` : clean;
  // Excel reads _x0041_ as an escape for "A".
  return fitting.replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_");
}

function cellValue(cell: Cell, kind: Column["kind"]): ExcelJS.CellValue {
  if (typeof cell !== "string") return cell;
  return kind === "link" ? { text: cell, hyperlink: cell } : text(cell) || null;
}

function addSummary(workbook: ExcelJS.Workbook, { title, projectName, facts, summary }: Report): void {
  const sheet = workbook.addWorksheet("Summary");
  sheet.columns = [{ width: 28 }, { width: 48, style: { alignment: { horizontal: "left", wrapText: true } } }];
  sheet.addRow([text(title)]).font = { bold: true, size: 14 };
  sheet.addRows([["Project", projectName], ...facts].map((fact) => fact.map(text)));
  for (const { title: heading, bars } of [{ title: "Totals", bars: summary.totals }, ...summary.breakdowns]) {
    sheet.addRow([]);
    sheet.addRow([heading]).font = { bold: true };
    sheet.addRows(bars.map(({ label, count }) => [text(label), count]));
  }
}

export async function writeXlsx(path: string, report: Report, pictures: ReportPictures): Promise<void> {
  const workbook = new ExcelJS.Workbook();
  workbook.creator = "Snagline";
  const sheet = workbook.addWorksheet("Issues", {
    views: [{ state: "frozen", xSplit: 3, ySplit: 1 }],
    pageSetup: { orientation: "landscape", printTitlesRow: "1:1" },
  });
  const thumbnails: Column = { heading: "Snapshot", width: THUMBNAIL.width / 7 + 1, cell: () => null };
  const columns = tableColumns(report).toSpliced(THUMBNAIL_COLUMN, 0, thumbnails);
  sheet.columns = columns.map(({ heading, width, kind }) => ({
    header: heading,
    width,
    style: {
      alignment: { vertical: "top", horizontal: "left", wrapText: !kind },
      numFmt: kind && NUMBER_FORMATS[kind],
    },
  }));
  sheet.getRow(1).eachCell((cell) => {
    cell.font = { bold: true, color: argb("#ffffff") };
    cell.fill = { type: "pattern", pattern: "solid", fgColor: argb(REPORT_COLORS.ink) };
  });
  sheet.autoFilter = { from: "A1", to: { row: report.issues.length + 1, column: columns.length } };

  for await (const [issue, own] of pictures.issues({ maxSide: 2 * THUMBNAIL.width, thumbnail: true })) {
    const row = sheet.addRow(columns.map(({ cell, kind }) => cellValue(cell(issue), kind)));
    row.height = THUMBNAIL.height * 0.75 + 4;
    const [picture] = own.pictures;
    if (!picture) continue;
    const scale = Math.min(THUMBNAIL.width / picture.width, THUMBNAIL.height / picture.height);
    const corner = (right: number, down: number): ExcelJS.Anchor =>
      ({
        nativeCol: THUMBNAIL_COLUMN,
        nativeRow: row.number - 1,
        nativeColOff: toEmu(right),
        nativeRowOff: toEmu(down),
      }) as ExcelJS.Anchor;
    const image = workbook.addImage({ base64: Buffer.from(picture.bytes).toString("base64"), extension: "jpeg" });
    // Anchored at two corners within its cell, a picture is hidden and sorted with its row.
    sheet.addImage(image, {
      tl: corner(2, 2),
      br: corner(2 + picture.width * scale, 2 + picture.height * scale),
      editAs: "twoCell",
    });
  }
  addSummary(workbook, report);
  await workbook.xlsx.writeFile(path);
}

function toEmu(pixels: number): number {
  return Math.round(pixels * 9525);
}
