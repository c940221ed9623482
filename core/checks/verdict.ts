import { type CheckSettings, type RuleTally, type RunSummary, totalOf } from "./check";

/** It found nothing because it looked at nothing. For a rule that forbids objects, finding none is the test. */
export function isUntested({ found, applicable, isProhibition }: RuleTally): boolean {
  return found === 0 && applicable === 0 && !isProhibition;
}

/** The rules that gave no result, by whether anything was tested. */
export function quietRules(rules: readonly RuleTally[]): { passedRules: string[]; untestedRules: string[] } {
  const quiet = rules.filter(({ found }) => found === 0);
  return {
    passedRules: quiet.filter((tally) => !isUntested(tally)).map(({ rule }) => rule),
    untestedRules: quiet.filter(isUntested).map(({ rule }) => rule),
  };
}

/** How many of the models that a check names were in none of these runs: they are deleted, or not built. */
export function missingModels(settings: CheckSettings, summaries: readonly RunSummary[]): number {
  const named = settings.kind === "clash" ? [...settings.a.modelIds, ...settings.b.modelIds] : settings.modelIds;
  return [...new Set(named)].filter((id) => !summaries.some(({ revisions }) => id in revisions)).length;
}

export type CheckVerdict = "found" | "passed" | "partly-tested" | "untested";

/** Of the runs on a check's latest revisions. A rule is tested if any model gave it something to test. */
export function verdictOf(settings: CheckSettings, summaries: readonly RunSummary[]): CheckVerdict {
  const rules = summaries.flatMap((summary) => summary.rules);
  if (totalOf(rules) > 0) return "found";
  const tested = new Set(quietRules(rules).passedRules);
  const isAnyChecked = summaries.some(({ revisions }) => Object.keys(revisions).length > 0);
  if (tested.size === 0 || !isAnyChecked) return "untested";
  return missingModels(settings, summaries) === 0 && rules.every(({ rule }) => tested.has(rule))
    ? "passed"
    : "partly-tested";
}
