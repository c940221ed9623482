import { groupBy } from "@/core/collections";
import { counted } from "@/core/counted";
import { globalIdOf } from "@/core/models/object-ref";
import { factList, type Html, html, PAGE_END, pageStart } from "@/core/reports/html";
import { detailLines } from "./result";
import type { ReportedResult, ResultsReport } from "./results-report";

function resultRow(result: ReportedResult, { modelNames }: ResultsReport): Html {
  const { objects, message, line, point, note } = result;
  const names = objects.map(
    ({ name, type, key, modelId }) =>
      html`<p>${name || type}<small>${type} · ${modelNames?.get(modelId) ?? modelId} · ${globalIdOf(key)}</small></p>`,
  );
  const details = [...detailLines(result), note];
  const place = [line && `Line ${line}`, point?.map((metres) => metres.toFixed(2)).join(", ")];
  const smallLines = (lines: readonly (string | 0 | undefined)[]): Html[] =>
    lines.flatMap((text) => (text ? html`<small>${text}</small>` : []));
  return html`<tr><td>${names.length > 0 ? names : "The model"}<td>${message}${smallLines(details)}<td>${smallLines(place)}\n`;
}

/** One page, in parts, so that a long one need not be held whole. */
export function* resultsHtml(report: ResultsReport): Generator<string> {
  const { title, date, facts, results, passedRules = [], untestedRules = [] } = report;
  const rules = [...groupBy(results, ({ rule }) => rule)];
  const failed = rules.map(
    ([rule, { length }], index) =>
      html`<tr><td><a href="#rule-${index}">${rule}</a><td class="overdue">${counted(length, "result")}`,
  );
  const quiet = [
    ...untestedRules.map((rule) => html`<tr><td>${rule}<td>Not tested: it had no objects to test`),
    ...passedRules.map((rule) => html`<tr><td>${rule}<td class="muted">Passed`),
  ];
  const nothing = passedRules.length === 0 && untestedRules.length > 0 ? "Nothing tested" : "Nothing found";
  const checked = `${date.toISOString().slice(0, 16).replace("T", " ")} UTC`;
  yield html`${pageStart(title)}
<header><p class="eyebrow">${results.length > 0 ? counted(results.length, "result") : nothing}</p><h1>${title}</h1>
${factList([...facts, ["Checked", checked]])}</header>
${failed.length + quiet.length > 0 && html`<section><h2>Summary</h2><table>${failed}${quiet}</table></section>`}\n`
    .source;
  for (const [index, [rule, ofRule]] of rules.entries()) {
    yield html`<section id="rule-${index}"><h2>${rule}</h2><table class="results">
<tr><th style="width:42%">Objects<th>Result<th style="width:17%">Where\n`.source;
    for (const result of ofRule) yield resultRow(result, report).source;
    yield "</table></section>\n";
  }
  yield PAGE_END;
}
