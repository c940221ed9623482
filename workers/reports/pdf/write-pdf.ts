import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { ExportRequest } from "@/core/reports/export-request";
import type { Report } from "@/core/reports/report";
import { NO_ISSUES } from "@/core/reports/wording";
import type { ReportPictures } from "../report-pictures";
import { drawCompactIssue } from "./compact-issue";
import { reserveContents } from "./contents";
import { drawCover, drawSummary } from "./front-matter";
import { drawFullIssue } from "./full-issue";
import { Sheet, STYLES } from "./sheet";

type PdfOptions = Pick<ExportRequest, "layout" | "paper">;

/** Over 200 dots an inch as printed. The app's own snapshots are no larger, and go in without being encoded again. */
const LAYOUTS = {
  full: { needs: { maxSide: 1280, thumbnail: false }, draw: drawFullIssue },
  compact: { needs: { maxSide: 420, thumbnail: true }, draw: drawCompactIssue },
};

function drawFooters(sheet: Sheet, { projectName, title }: Report): void {
  const count = sheet.lastPage + 1;
  for (let page = 1; page < count; page++) {
    sheet.switchToPage(page);
    const place = { ...sheet.body, y: sheet.bottom + 22 };
    sheet.put(`${projectName} · ${title}`, STYLES.small, { ...place, width: place.width - 90, maxLines: 1 });
    sheet.put(`Page ${page + 1} of ${count}`, STYLES.small, { ...place, align: "right" });
  }
}

async function drawBody(sheet: Sheet, report: Report, pictures: ReportPictures, { layout }: PdfOptions): Promise<void> {
  sheet.addPage();
  if (report.issues.length === 0) return sheet.flow(NO_ISSUES, STYLES.body);
  sheet.document.outline.addItem("Summary");
  drawSummary(sheet, report);
  const fillContents = reserveContents(sheet, report.issues);
  if (layout === "compact") sheet.addPage();
  const { needs, draw } = LAYOUTS[layout];
  const pages: number[] = [];
  for await (const [issue, own] of pictures.issues(needs)) pages.push(draw(sheet, issue, own, report.clock));
  fillContents(pages);
}

/** Pictures go to the file as they come. Only the pages' text waits in memory, for the page numbers. */
export async function writePdf(
  path: string,
  report: Report,
  pictures: ReportPictures,
  options: PdfOptions,
): Promise<void> {
  const sheet = new Sheet(options.paper, `${report.projectName}: ${report.title}`);
  const file = createWriteStream(path);
  async function draw(): Promise<void> {
    drawCover(sheet, report, pictures.logo);
    await drawBody(sheet, report, pictures, options);
    drawFooters(sheet, report);
    sheet.document.end();
  }
  await Promise.all([pipeline(sheet.document, file), draw()]).finally(() => file.destroy());
}
