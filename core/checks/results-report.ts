import type { Fact } from "@/core/reports/report";
import type { CheckResult } from "./result";

export interface ReportedResult extends CheckResult {
  /** What people have made of it: "Dismissed", "Issue #12". */
  readonly note?: string;
}

/** What the HTML and the BCF of a check's results are written from. */
export interface ResultsReport {
  /** The check's name. */
  readonly title: string;
  readonly date: Date;
  /** Such as the files that were checked, and the tolerance. */
  readonly facts: readonly Fact[];
  readonly results: readonly ReportedResult[];
  /** Rules that were tested and gave no result. */
  readonly passedRules?: readonly string[];
  /** Rules that had no object to test. */
  readonly untestedRules?: readonly string[];
  /** By model id. A model that is not here is called by its id. */
  readonly modelNames?: ReadonlyMap<string, string>;
}
