import { type CheckResult, resultId } from "@/core/checks/result";
import type { SkippedObject } from "@/core/models/build-summary";
import type { OpenIfc } from "@/workers/ifc/open-ifc";

export interface VerifyOptions {
  readonly modelId: string;
  /** From the file's build. */
  readonly skipped: readonly SkippedObject[];
}

export interface RuleCount {
  readonly rule: string;
  readonly found: number;
  /** How many of them are counted only, and not among the results. */
  readonly omitted: number;
}

export interface Verification {
  readonly results: readonly CheckResult[];
  /** Every rule, those that found nothing too. */
  readonly rules: readonly RuleCount[];
}

export function verifyIfc(_ifc: OpenIfc, { modelId, skipped }: VerifyOptions): Verification {
  const rule = "Skipped geometry";
  const results = skipped.map(({ globalId: key, name, type, reason }) => ({
    id: resultId(rule, modelId, key),
    rule,
    message: reason,
    objects: [{ modelId, key, name, type }],
  }));
  return { results, rules: [{ rule, found: results.length, omitted: 0 }] };
}
