import type { Clock, ReportIssue } from "@/core/reports/report";
import { changeSentence, entryStamp, issueFacts } from "@/core/reports/wording";
import type { IssuePictures } from "../report-pictures";
import { BADGE_HEIGHT, drawBadges, drawFramed, drawLink, markStart } from "./issue-parts";
import { type Sheet, STYLES, type TextStyle } from "./sheet";

const THUMBNAIL = { width: 132, height: 88 };
const PADDING = 9;
const TEXT = { size: 8.5 };

/** One row with a thumbnail, the start of the description and the latest comment. Gives the page that it is on. */
export function drawCompactIssue(sheet: Sheet, entry: ReportIssue, { pictures }: IssuePictures, clock: Clock): number {
  const { issue, changes, comments } = entry;
  const indent = THUMBNAIL.width + 12;
  const span = { x: sheet.body.x + indent, width: sheet.body.width - indent };
  const latest = comments.at(-1);
  const title = { text: `#${issue.number}  ${issue.title}`, maxLines: 2 };
  const facts = issueFacts(entry, clock).map(([label, value]) => `${label}: ${value}`);
  const blocks: { text: string; style: TextStyle; maxLines: number }[] = [
    { text: facts.join("  ·  "), style: STYLES.small, maxLines: 3 },
    { text: issue.description.replace(/\s+/g, " "), style: TEXT, maxLines: 3 },
    { text: changes.map(changeSentence).join("; "), style: TEXT, maxLines: 4 },
    {
      text: latest ? `${latest.author} (${entryStamp(latest, clock)}): ${latest.text}`.replace(/\s+/g, " ") : "",
      style: TEXT,
      maxLines: 2,
    },
  ].filter(({ text }) => text);
  const textHeight = blocks.reduce(
    (sum, { text, style, maxLines }) => sum + sheet.heightOf(text, style, { ...span, maxLines }) + 2,
    sheet.heightOf(title.text, STYLES.heading, { ...span, ...title }) + BADGE_HEIGHT + 7,
  );
  const size = pictures[0] && sheet.fit(pictures[0], THUMBNAIL.width, THUMBNAIL.height);
  const height = Math.max(textHeight, size?.height ?? 0);

  sheet.keep(height + 2 * PADDING);
  sheet.rule();
  sheet.y += PADDING;
  markStart(sheet, entry);
  if (size) drawFramed(sheet, pictures[0], sheet.body.x, size);
  let y = sheet.y + sheet.put(title.text, STYLES.heading, { ...span, ...title, y: sheet.y - 2 }) + 1;
  drawBadges(sheet, entry, { ...span, y });
  drawLink(sheet, entry, { ...span, y });
  y += BADGE_HEIGHT + 4;
  for (const { text, style, maxLines } of blocks) y += sheet.put(text, style, { ...span, y, maxLines }) + 2;
  sheet.y += height + PADDING;
  return sheet.lastPage;
}
