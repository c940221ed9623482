import { cssColor } from "@/core/colors";
import { REPORT_COLORS, type ReportIssue } from "@/core/reports/report";
import type { SizedPicture } from "@/server/features/reports/pictures";
import { destinationOf } from "./contents";
import { type Place, type Sheet, STYLES } from "./sheet";

export const BADGE_HEIGHT = 16;

/** Makes the current place the target of the issue's bookmark and of its line in the contents. */
export function markStart(sheet: Sheet, entry: ReportIssue): void {
  sheet.document.addNamedDestination(destinationOf(entry), "XYZ", null, sheet.y - 12, null);
  sheet.document.outline.addItem(`#${entry.issue.number} ${entry.issue.title}`.slice(0, 120));
}

/** The status, and what the period or the review did with the issue. */
export function drawBadges(sheet: Sheet, { status, note, overdue }: ReportIssue, place: Pick<Place, "x" | "y">): void {
  let { x } = place;
  const { y } = place;
  function badge(text: string, color: string, dot?: string): void {
    const style = { size: 8, weight: 600, color } as const;
    const inset = dot ? 17 : 8;
    const width = Math.min(sheet.widthOf(text, style), 150) + 0.5;
    sheet.document.roundedRect(x, y, inset + width + 8, BADGE_HEIGHT, BADGE_HEIGHT / 2).fill(REPORT_COLORS.subtle);
    if (dot) sheet.document.circle(x + 10, y + BADGE_HEIGHT / 2, 3.2).fill(dot);
    sheet.put(text, style, { x: x + inset, y: y + 2.4, width, maxLines: 1 });
    x += inset + width + 13;
  }
  badge(status.name, REPORT_COLORS.ink, cssColor(status.color));
  if (overdue) badge("Overdue", REPORT_COLORS.danger);
  if (note) badge(note, REPORT_COLORS.accent);
}

/** At the top right of the place. */
export function drawLink(sheet: Sheet, { url }: ReportIssue, place: Place): void {
  const text = "Open in Snagline";
  const width = sheet.widthOf(text, STYLES.link);
  sheet.put(text, STYLES.link, { ...place, y: place.y + 2.4, align: "right" });
  sheet.document.link(place.x + place.width - width, place.y, width, BADGE_HEIGHT, url);
}

export function drawFramed(
  sheet: Sheet,
  picture: SizedPicture,
  x: number,
  size: { width: number; height: number },
): void {
  sheet.picture(picture, x, sheet.y, size);
  sheet.document.rect(x, sheet.y, size.width, size.height).lineWidth(0.5).stroke(REPORT_COLORS.line);
}
