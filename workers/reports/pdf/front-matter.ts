import { cssColor } from "@/core/colors";
import { type Breakdown, type Count, REPORT_COLORS, type Report, type Trend } from "@/core/reports/report";
import type { SizedPicture } from "@/server/features/reports/pictures";
import { type Sheet, type Span, STYLES } from "./sheet";

const { accent, line, muted, subtle } = REPORT_COLORS;
const BAR_PITCH = 17;
const TREND_HEIGHT = 120;

export function drawCover(sheet: Sheet, report: Report, logo: SizedPicture | null): void {
  const { document, body } = sheet;
  document.rect(0, 0, document.page.width, 10).fill(accent);
  if (logo) sheet.picture(logo, body.x, 64, sheet.fit(logo, 190, 64));
  let y = document.page.height * 0.3;
  y += sheet.put(report.projectName, { size: 15, weight: 600, color: accent }, { ...body, y, maxLines: 2 }) + 2;
  y += sheet.put(report.title, { size: 30, weight: 600 }, { ...body, y, maxLines: 3 }) + 28;
  const values = { x: body.x + 100, width: body.width - 100 };
  for (const [label, value] of report.facts) {
    sheet.rule(y);
    sheet.put(label, { size: 10, color: muted }, { ...body, y: y + 8 });
    y += sheet.put(value, { size: 10 }, { ...values, y: y + 8, maxLines: 10 }) + 16;
  }
  sheet.rule(y);
}

function drawTotals(sheet: Sheet, totals: readonly Count[]): void {
  for (const [index, { x, width }] of sheet.columns(totals.length, 8).entries()) {
    const { label, count, color } = totals[index];
    const inner = { x: x + 10, width: width - 20 };
    sheet.document.roundedRect(x, sheet.y, width, 56, 5).fill(subtle);
    sheet.put(count.toLocaleString("en"), { size: 20, weight: 600 }, { ...inner, y: sheet.y + 6 });
    if (color !== undefined) sheet.document.circle(inner.x + 3, sheet.y + 42, 3).fill(cssColor(color));
    sheet.put(label, STYLES.small, { ...inner, x: inner.x + (color === undefined ? 0 : 10), y: sheet.y + 36 });
  }
  sheet.y += 56 + 24;
}

function drawBars(sheet: Sheet, { title, bars }: Breakdown, { x, width }: Span): void {
  sheet.put(title, STYLES.heading, { x, width, y: sheet.y });
  const labelWidth = width * 0.4;
  const longest = width - labelWidth - 34;
  const most = Math.max(...bars.map(({ count }) => count));
  for (const [row, { label, count, color }] of bars.entries()) {
    const y = sheet.y + 21 + row * BAR_PITCH;
    const length = Math.max((longest * count) / most, 1.5);
    sheet.put(label, { size: 8.5 }, { x, y, width: labelWidth - 6, maxLines: 1 });
    sheet.document.rect(x + labelWidth, y + 1.5, length, 9).fill(color === undefined ? accent : cssColor(color));
    sheet.put(count.toLocaleString("en"), STYLES.small, { x: x + labelWidth + length + 4, y: y + 0.5, width: 40 });
  }
}

function drawTrend(sheet: Sheet, { start, end, counts }: Trend, { clock }: Report): void {
  const { document, body } = sheet;
  sheet.keep(TREND_HEIGHT + 44);
  sheet.put("Open issues over time", STYLES.heading, { ...body, y: sheet.y });
  const plot = { x: body.x + 28, width: body.width - 28 };
  const base = sheet.y + 26 + TREND_HEIGHT;
  const top = Math.max(2, Math.ceil(Math.max(...counts) / 2) * 2);
  for (const tick of [0, top / 2, top]) {
    const y = base - (TREND_HEIGHT * tick) / top;
    sheet.rule(y, plot);
    sheet.put(String(tick), STYLES.small, { x: body.x - 10, y: y - 6, width: 32, align: "right" });
  }
  const points = counts.map(
    (count, index) => `${plot.x + (plot.width * index) / (counts.length - 1)} ${base - (TREND_HEIGHT * count) / top}`,
  );
  const curve = `M${points.join("L")}`;
  document.save().path(`${curve}V${base}H${plot.x}Z`).fillOpacity(0.12).fill(accent).restore();
  document.path(curve).lineWidth(1.4).lineJoin("round").stroke(accent);
  document
    .moveTo(plot.x, base)
    .lineTo(plot.x + plot.width, base)
    .lineWidth(0.8)
    .stroke(line);
  for (const [share, align] of [
    [0, "left"],
    [0.5, "center"],
    [1, "right"],
  ] as const) {
    sheet.put(clock.day(start + (end - start) * share), STYLES.small, { ...plot, y: base + 4, align });
  }
}

export function drawSummary(sheet: Sheet, report: Report): void {
  const { totals, breakdowns, trend } = report.summary;
  sheet.flow("Summary", STYLES.title);
  sheet.y += 12;
  drawTotals(sheet, totals);
  const columns = sheet.columns(2, 24);
  for (let first = 0; first < breakdowns.length; first += 2) {
    const pair = breakdowns.slice(first, first + 2);
    for (const [index, breakdown] of pair.entries()) drawBars(sheet, breakdown, columns[index]);
    sheet.y += 21 + Math.max(...pair.map(({ bars }) => bars.length)) * BAR_PITCH + 20;
  }
  drawTrend(sheet, trend, report);
}
