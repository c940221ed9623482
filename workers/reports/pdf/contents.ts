import { cssColor } from "@/core/colors";
import type { ReportIssue } from "@/core/reports/report";
import { type Sheet, STYLES } from "./sheet";

const ROW_HEIGHT = 19;
const HEADING_HEIGHT = 36;

export const destinationOf = ({ issue }: ReportIssue): string => `issue-${issue.number}`;

function drawRow(sheet: Sheet, entry: ReportIssue, page: number): void {
  const { x, width } = sheet.body;
  const y = sheet.y + 3;
  const statusX = x + width - 130;
  sheet.put(`#${entry.issue.number}`, { ...STYLES.small, size: 9 }, { x, y, width: 42 });
  sheet.put(entry.issue.title, { size: 9 }, { x: x + 42, y, width: statusX - x - 54, maxLines: 1 });
  sheet.document.circle(statusX + 3, y + 6.5, 3).fill(cssColor(entry.status.color));
  sheet.put(entry.status.name, { size: 9 }, { x: statusX + 11, y, width: 86, maxLines: 1 });
  sheet.put(String(page + 1), { size: 9 }, { x, y, width, align: "right" });
  sheet.document.goTo(x, sheet.y, width, ROW_HEIGHT, destinationOf(entry));
  sheet.y += ROW_HEIGHT;
  sheet.rule();
}

/** Adds blank pages for the contents. The function that it gives fills them, once each issue's page is known. */
export function reserveContents(sheet: Sheet, issues: readonly ReportIssue[]): (pages: readonly number[]) => void {
  sheet.addPage();
  sheet.document.outline.addItem("Contents");
  const firstPage = sheet.lastPage;
  const rowsPerPage = Math.floor((sheet.bottom - sheet.y - HEADING_HEIGHT) / ROW_HEIGHT);
  for (let row = rowsPerPage; row < issues.length; row += rowsPerPage) sheet.addPage();
  return (pages) => {
    for (const [index, issue] of issues.entries()) {
      if (index % rowsPerPage === 0) {
        sheet.switchToPage(firstPage + index / rowsPerPage);
        sheet.put("Contents", STYLES.title, { ...sheet.body, y: sheet.y });
        sheet.y += HEADING_HEIGHT;
      }
      drawRow(sheet, issue, pages[index]);
    }
  };
}
