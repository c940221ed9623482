import type { CheckResult } from "@/core/checks/result";
import type { Ids } from "@/core/ids/ids";
import { validateSpecification } from "@/core/ids/validate";
import { lineFinder } from "@/workers/ifc/step/lines";
import { type CheckedIfc, distinctIds, objectNamer, occurrenceCounter } from "../checked-ifc";
import { idsModelOf } from "./ifc-model";

export const MOST_KEPT_OF_A_SPECIFICATION = 10_000;
/** Past this, a specification keeps only a few. */
const MOST_KEPT = 100_000;
const FEWEST_KEPT = 10;

export interface ValidateOptions {
  readonly modelId: string;
  readonly ids: Ids;
  readonly onProgress?: (share: number) => void;
}

export interface SpecificationCount {
  /** The `rule` of its results: its name, made distinct. */
  readonly rule: string;
  readonly passed: boolean;
  /** How many objects it applies to, and how many of those fail. */
  readonly applicable: number;
  readonly failed: number;
  /** How many failures are counted only, and not among the results. */
  readonly omitted: number;
}

export interface Validation {
  readonly passed: boolean;
  readonly results: readonly CheckResult[];
  /** In the order of the IDS. */
  readonly specifications: readonly SpecificationCount[];
}

export function validateIfc(ifc: CheckedIfc, { modelId, ids, onProgress }: ValidateOptions): Validation {
  const model = idsModelOf(ifc);
  const [objectAt, lineAt, idOf] = [objectNamer(ifc, modelId), lineFinder(ifc.file.bytes), distinctIds()];
  const occurrenceOf = occurrenceCounter();
  const results: CheckResult[] = [];
  const specifications = ids.specifications.map((specification, index): SpecificationCount => {
    const name = specification.name.trim() || "Specification";
    const occurrence = occurrenceOf(name);
    const rule = occurrence === 1 ? name : `${name} (${occurrence})`;
    const mostKept = results.length < MOST_KEPT ? MOST_KEPT_OF_A_SPECIFICATION : FEWEST_KEPT;
    const { failures, ...counts } = validateSpecification(model, specification, mostKept);
    for (const { subject, required, found } of failures) {
      const objects = subject ? [objectAt(subject.row)] : [];
      results.push({
        id: idOf(rule, modelId, objects[0]?.key ?? "", required),
        rule,
        message: subject
          ? "It does not meet a requirement."
          : "The model has nothing that the specification applies to.",
        objects,
        required,
        found,
        ...(subject && { line: lineAt(ifc.file.index.starts[subject.row]) }),
      });
    }
    onProgress?.((index + 1) / ids.specifications.length);
    return { rule, passed: failures.length === 0, ...counts };
  });
  return { passed: results.length === 0, results, specifications };
}
