import { cssColor } from "@/core/colors";
import { countOf } from "@/core/issues/describe-event";
import { type Content, factList, type Html, html, PAGE_END, pageStart } from "@/core/reports/html";
import { type Breakdown, type Clock, REPORT_COLORS, type Report, type ReportIssue } from "@/core/reports/report";
import { changeSentence, entryStamp, issueFacts, MAX_LISTED_OBJECTS, NO_ISSUES } from "@/core/reports/wording";
import type { SizedPicture } from "@/server/features/reports/pictures";
import type { IssuePictures, PlanPicture, ReportPictures } from "./report-pictures";

const PICTURE_NEEDS = { maxSide: 1000, thumbnail: false };

const dataUrl = ({ bytes, format }: SizedPicture): string =>
  `data:image/${format === "jpg" ? "jpeg" : "png"};base64,${Buffer.from(bytes).toString("base64")}`;

const dot = (color?: number): Content =>
  color !== undefined && html`<i class="dot" style="background:${cssColor(color)}"></i>`;

function barChart({ title, bars }: Breakdown): Html {
  const most = Math.max(...bars.map(({ count }) => count));
  const rows = bars.map(({ label, count, color }) => {
    const style = `width:${(80 * count) / most}%${color === undefined ? "" : `;background:${cssColor(color)}`}`;
    return html`<p class="bar"><span>${label}</span><span><i style="${style}"></i>${count}</span></p>`;
  });
  return html`<div><h3>${title}</h3>${rows}</div>`;
}

function summarySection({ summary: { totals, breakdowns, trend }, clock }: Report): Html {
  const most = Math.max(...trend.counts);
  const last = trend.counts.length - 1;
  const curve = trend.counts
    .map((count, index) => `${index},${(100 - (98 * count) / (most || 1)).toFixed(1)}`)
    .join(" ");
  return html`<section><h2>Summary</h2>
<div class="totals">${totals.map(({ label, count, color }) => html`<p><b>${count}</b>${dot(color)}${label}</p>`)}</div>
<div class="charts">${breakdowns.map(barChart)}</div>
<h3>Open issues over time <small>at most ${most}</small></h3>
<svg class="trend" viewBox="0 0 ${last} 100" preserveAspectRatio="none" role="img" aria-label="Open issues over time">
<polygon points="0,100 ${curve} ${last},100" fill="${REPORT_COLORS.accent}" opacity=".12"/>
<polyline points="${curve}" fill="none" stroke="${REPORT_COLORS.accent}" stroke-width="2" vector-effect="non-scaling-stroke"/>
</svg><p class="spread muted"><span>${clock.day(trend.start)}</span><span>${clock.day(trend.end)}</span></p></section>`;
}

function contentsSection({ issues }: Report): Html {
  const rows = issues.map(
    ({ issue: { number, title }, status }) =>
      html`<tr><td class="muted">#${number}<td><a href="#issue-${number}">${title}</a><td>${dot(status.color)}${status.name}`,
  );
  return html`<section><h2>Contents</h2><table>${rows}</table></section>`;
}

/** A plan's picture is a style rule, so that the issues of one storey share it. */
function planFigure({ picture, caption, x, y }: PlanPicture, color: number, plans: Map<SizedPicture, number>): Html {
  const isNew = !plans.has(picture);
  if (isNew) plans.set(picture, plans.size);
  const name = `plan-${plans.get(picture)}`;
  const rule = `.${name}{aspect-ratio:${picture.width}/${picture.height};background-image:url(${isNew ? dataUrl(picture) : ""})}`;
  const pin = `left:${(100 * x).toFixed(1)}%;top:${(100 * y).toFixed(1)}%;background:${cssColor(color)}`;
  return html`<figure>${isNew && html`<style>${rule}</style>`}<div class="plan ${name}" role="img" aria-label="Plan">
<i style="${pin}"></i></div><figcaption>${caption}</figcaption></figure>`;
}

function article(
  entry: ReportIssue,
  { pictures, plan }: IssuePictures,
  clock: Clock,
  plans: Map<SizedPicture, number>,
): Html {
  const { issue, status, objects, changes, comments } = entry;
  const part = (heading: string, isShown: unknown, content: Content): Content =>
    Boolean(isShown) && html`<h3>${heading}</h3>${content}`;
  const [main, ...others] = pictures.map(
    (picture) => html`<img src="${dataUrl(picture)}" alt="A picture of the issue">`,
  );
  const objectRows = objects
    .slice(0, MAX_LISTED_OBJECTS)
    .map(
      ({ name, type, model, globalId }) =>
        html`<tr><td>${name}<td class="muted">${type}<td class="muted">${model}<td class="muted">${globalId}`,
    );
  const more = objects.length - objectRows.length;
  const changeRows = changes.map(
    (change) => html`<tr><td class="muted">${entryStamp(change, clock)}<td>${changeSentence(change)}`,
  );
  const thread = comments.map(
    (
      comment,
    ) => html`<div class="comment"><p class="spread"><b>${comment.author}</b><small>${entryStamp(comment, clock)}</small></p>
<p class="text">${comment.text}</p></div>`,
  );
  const badges = [
    html`<span class="badge">${dot(status.color)}${status.name}</span>`,
    entry.overdue && html`<span class="badge overdue">Overdue</span>`,
    entry.note && html`<span class="badge eyebrow">${entry.note}</span>`,
  ];
  return html`<article id="issue-${issue.number}"><p class="eyebrow">Issue #${issue.number}</p><h2>${issue.title}</h2>
<p class="spread"><span>${badges}</span><a href="${entry.url}">Open in Snagline</a></p>${factList(issueFacts(entry, clock))}
<div class="pictures">${main}${plan && planFigure(plan, status.color, plans)}${others}</div>
${part("Description", issue.description, html`<p class="text">${issue.description}</p>`)}
${part("Objects", objects.length, html`<table>${objectRows}</table>${more > 0 && html`<small>and ${countOf(more, "more object")}</small>`}`)}
${part("Attachments", issue.attachments.length, html`<p>${issue.attachments.map(({ name }) => name).join(", ")}</p>`)}
${part("Changes", changes.length, html`<table>${changeRows}</table>`)}
${part("Comments", comments.length, thread)}</article>\n`;
}

/** One file that loads nothing and runs nothing. */
export async function* htmlParts(report: Report, pictures: ReportPictures): AsyncGenerator<string> {
  const { title, projectName, facts, issues, clock } = report;
  yield html`${pageStart(`${projectName}: ${title}`)}
<header>${pictures.logo && html`<img class="logo" src="${dataUrl(pictures.logo)}" alt="Logo">`}
<p class="eyebrow">${projectName}</p><h1>${title}</h1>${factList(facts)}</header>
${issues.length > 0 ? [summarySection(report), contentsSection(report)] : html`<section>${NO_ISSUES}</section>`}\n`
    .source;
  const plans = new Map<SizedPicture, number>();
  for await (const [issue, own] of pictures.issues(PICTURE_NEEDS)) yield article(issue, own, clock, plans).source;
  yield PAGE_END;
}
