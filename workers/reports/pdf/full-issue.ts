import { cssColor } from "@/core/colors";
import { countOf } from "@/core/issues/describe-event";
import { type Clock, type Fact, REPORT_COLORS, type ReportIssue } from "@/core/reports/report";
import { changeSentence, entryStamp, issueFacts, MAX_LISTED_OBJECTS } from "@/core/reports/wording";
import type { IssuePictures, PlanPicture } from "../report-pictures";
import { BADGE_HEIGHT, drawBadges, drawFramed, drawLink, markStart } from "./issue-parts";
import { lineHeight, type Sheet, type Span, STYLES } from "./sheet";

const GAP = 10;
const MAIN_PICTURE_HEIGHT = 290;
const MAX_FACT_LINES = 3;

function drawHeading(sheet: Sheet, text: string): void {
  sheet.y += GAP;
  sheet.keep(56);
  sheet.flow(text, STYLES.heading);
  sheet.y += 3;
}

function drawFacts(sheet: Sheet, facts: readonly Fact[]): void {
  const columns = sheet.columns(4, GAP);
  const linesOf = ([, value]: Fact): number =>
    Math.round(sheet.heightOf(value, STYLES.body, columns[0]) / lineHeight(STYLES.body));
  const short = facts.filter((fact) => linesOf(fact) <= MAX_FACT_LINES);
  for (let first = 0; first < short.length; first += columns.length) {
    const row = short.slice(first, first + columns.length);
    const height = lineHeight(STYLES.small) + Math.max(...row.map(linesOf)) * lineHeight(STYLES.body);
    sheet.keep(height);
    for (const [index, [label, value]] of row.entries()) {
      const y = sheet.y + sheet.put(label, STYLES.small, { ...columns[index], y: sheet.y });
      sheet.put(value, STYLES.body, { ...columns[index], y });
    }
    sheet.y += height + 6;
  }
  for (const [label, value] of facts.filter((fact) => !short.includes(fact))) {
    sheet.flow(label, STYLES.small);
    sheet.flow(value, STYLES.body);
    sheet.y += 6;
  }
}

/** Gives the height that it took. */
function drawPlan(sheet: Sheet, plan: PlanPicture, color: number, { x, width }: Span): number {
  const size = sheet.fit(plan.picture, width, 200);
  drawFramed(sheet, plan.picture, x, size);
  const [pinX, pinY] = [x + plan.x * size.width, sheet.y + plan.y * size.height];
  sheet.document.save().circle(pinX, pinY, 9).fillOpacity(0.25).fill(cssColor(color)).restore();
  sheet.document.circle(pinX, pinY, 3.8).lineWidth(1.2).fillAndStroke(cssColor(color), "#ffffff");
  return (
    size.height + 3 + sheet.put(plan.caption, STYLES.small, { x, width, y: sheet.y + size.height + 3, maxLines: 2 })
  );
}

function drawMainPictures(sheet: Sheet, { pictures: [main], plan }: IssuePictures, color: number): void {
  if (!main && !plan) return;
  const { x, width } = sheet.body;
  const planWidth = width * 0.3;
  const size = main
    ? sheet.fit(main, plan ? width - planWidth - GAP : width, MAIN_PICTURE_HEIGHT)
    : { width: -GAP, height: 0 };
  sheet.y += 4;
  sheet.keep(Math.max(size.height, plan ? 226 : 0));
  if (main) drawFramed(sheet, main, x, size);
  const planHeight = plan ? drawPlan(sheet, plan, color, { x: x + size.width + GAP, width: planWidth }) : 0;
  sheet.y += Math.max(size.height, planHeight) + GAP;
}

function drawMorePictures(sheet: Sheet, { pictures }: IssuePictures): void {
  const columns = sheet.columns(2, GAP);
  for (let first = 1; first < pictures.length; first += columns.length) {
    const row = pictures.slice(first, first + columns.length);
    const sizes = row.map((picture) => sheet.fit(picture, columns[0].width, 200));
    const height = Math.max(...sizes.map((size) => size.height));
    sheet.keep(height);
    for (const [index, picture] of row.entries()) drawFramed(sheet, picture, columns[index].x, sizes[index]);
    sheet.y += height + GAP;
  }
}

function drawObjects(sheet: Sheet, { objects }: ReportIssue): void {
  if (objects.length === 0) return;
  drawHeading(sheet, objects.length === 1 ? "Object" : `Objects (${objects.length.toLocaleString("en")})`);
  const { x, width } = sheet.body;
  for (const { name, type, model, globalId } of objects.slice(0, MAX_LISTED_OBJECTS)) {
    sheet.keep(16);
    sheet.rule();
    const cell = (from: number, to: number): Span & { y: number; maxLines: number } => {
      return { x: x + width * from, width: width * (to - from) - 6, y: sheet.y + 2.5, maxLines: 1 };
    };
    sheet.put(name, { size: 8 }, cell(0, 0.34));
    sheet.put(type, STYLES.small, cell(0.34, 0.54));
    sheet.put(model, STYLES.small, cell(0.54, 0.72));
    sheet.put(globalId, STYLES.small, { ...cell(0.72, 1.02), maxLines: undefined });
    sheet.y += 16;
  }
  const more = objects.length - MAX_LISTED_OBJECTS;
  if (more > 0) sheet.flow(`and ${countOf(more, "more object")}`, STYLES.small);
}

function drawActivity(sheet: Sheet, { changes, comments }: ReportIssue, clock: Clock): void {
  const { x, width } = sheet.body;
  if (changes.length > 0) drawHeading(sheet, "Changes");
  for (const change of changes) {
    sheet.keep(lineHeight(STYLES.body));
    sheet.put(entryStamp(change, clock), STYLES.small, { x, width: 124, y: sheet.y + 1.5, maxLines: 1 });
    sheet.flow(changeSentence(change), STYLES.body, { x: x + 128, width: width - 128 });
    sheet.y += 2;
  }
  if (comments.length > 0) drawHeading(sheet, "Comments");
  for (const comment of comments) {
    sheet.keep(2 * lineHeight(STYLES.body) + 5);
    sheet.rule();
    sheet.y += 4;
    sheet.put(entryStamp(comment, clock), STYLES.small, { x, width, y: sheet.y + 1.5, align: "right" });
    sheet.flow(comment.author, STYLES.strong, { x, width: width - 140 });
    sheet.flow(comment.text, STYLES.body);
    sheet.y += 5;
  }
}

/** Starts a new page, and gives its number. */
export function drawFullIssue(sheet: Sheet, entry: ReportIssue, pictures: IssuePictures, clock: Clock): number {
  const { issue } = entry;
  sheet.addPage();
  const page = sheet.lastPage;
  markStart(sheet, entry);
  sheet.onOverflow = () => {
    sheet.put(`#${issue.number} ${issue.title}`, STYLES.small, { ...sheet.body, y: sheet.y - 20, maxLines: 1 });
  };
  sheet.flow(`Issue #${issue.number}`, { ...STYLES.strong, color: REPORT_COLORS.accent });
  sheet.flow(issue.title, STYLES.title);
  sheet.y += 5;
  drawBadges(sheet, entry, { x: sheet.body.x, y: sheet.y });
  drawLink(sheet, entry, { ...sheet.body, y: sheet.y });
  sheet.y += BADGE_HEIGHT + GAP;
  sheet.rule();
  sheet.y += GAP;
  drawFacts(sheet, issueFacts(entry, clock));
  drawMainPictures(sheet, pictures, entry.status.color);
  drawMorePictures(sheet, pictures);
  if (issue.description) {
    drawHeading(sheet, "Description");
    sheet.flow(issue.description, STYLES.body);
  }
  drawObjects(sheet, entry);
  if (issue.attachments.length > 0) {
    drawHeading(sheet, "Attachments");
    sheet.flow(issue.attachments.map(({ name }) => name).join(", "), STYLES.body);
  }
  drawActivity(sheet, entry, clock);
  return page;
}
