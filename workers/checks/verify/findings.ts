import type { Row } from "@/workers/ifc/step/step-index";
import { occurrenceCounter } from "../checked-ifc";

export const RULES = {
  syntax: "STEP syntax",
  release: "Unknown schema",
  entity: "Unknown entity",
  count: "Wrong number of attributes",
  type: "Wrong type of attribute",
  missing: "Missing attribute",
  dangling: "Dangling reference",
  malformed: "Malformed GlobalId",
  repeated: "Repeated GlobalId",
  outside: "Outside the spatial structure",
  skipped: "Skipped geometry",
} as const;

export type Rule = keyof typeof RULES;

export const MOST_KEPT_OF_A_RULE = 1000;
/** An exporter makes the same mistake in thousands of places, and that must not hide the other mistakes. */
export const MOST_KEPT_OF_A_CAUSE = 250;

export interface Finding {
  readonly message: string;
  /** The entities at fault. None for the file as a whole. */
  readonly rows: readonly Row[];
  /** In the file. Left out, that of the first of `rows`. */
  readonly offset?: number;
  readonly required?: string;
  readonly found?: string;
}

/** Keeps the first findings of each rule, and counts all. */
export class Findings {
  private readonly rules = new Map<Rule, { count: number; kept: (Finding & { cause: string })[] }>();
  private readonly occurrenceOf = occurrenceCounter();

  /** `cause` says what is wrong, such as "IfcWall.Name", in words that are the same in every revision. */
  add(rule: Rule, cause: string, describe: () => Finding): void {
    const ofRule = this.of(rule);
    ofRule.count++;
    if (ofRule.kept.length >= MOST_KEPT_OF_A_RULE) return;
    if (!cause || this.occurrenceOf(`${rule} ${cause}`) <= MOST_KEPT_OF_A_CAUSE)
      ofRule.kept.push({ ...describe(), cause });
  }

  of(rule: Rule): { count: number; kept: (Finding & { cause: string })[] } {
    const ofRule = this.rules.get(rule) ?? { count: 0, kept: [] };
    this.rules.set(rule, ofRule);
    return ofRule;
  }
}
