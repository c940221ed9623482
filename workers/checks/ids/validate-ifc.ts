import type { RuleTally } from "@/core/checks/check";
import type { CheckResult } from "@/core/checks/result";
import { type Facet, type Ids, valuesOf } from "@/core/ids/ids";
import { validateSpecification } from "@/core/ids/validate";
import { hashText } from "@/core/models/text-hash";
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

/** Its `rule` is the specification's name, made distinct. */
export interface SpecificationCount extends RuleTally {
  /** As the standard has it: an optional specification passes if it applies to no object. */
  readonly passed: boolean;
  /** How many objects it applies to, and how many of those fail. */
  readonly applicable: number;
  readonly failed: number;
}

export interface Validation {
  readonly passed: boolean;
  readonly results: readonly CheckResult[];
  /** In the order of the IDS. */
  readonly specifications: readonly SpecificationCount[];
}

/** By what each asks about, so that a failure keeps its id when the allowed values, or other requirements, change. */
function requirementIds(requirements: readonly Facet[]): number[] {
  const idOf = distinctIds();
  return requirements.map((facet) =>
    hashText(idOf(facet.kind, JSON.stringify(valuesOf(facet).filter(([field]) => field !== "value")))),
  );
}

export function validateIfc(ifc: CheckedIfc, { modelId, ids, onProgress }: ValidateOptions): Validation {
  const model = idsModelOf(ifc);
  const [objectAt, lineAt, idOf] = [objectNamer(ifc, modelId), lineFinder(ifc.file.bytes), distinctIds()];
  const occurrenceOf = occurrenceCounter();
  const results: CheckResult[] = [];
  const specifications = ids.specifications.map((specification, index): SpecificationCount => {
    let rule = specification.name.trim() || "Specification";
    for (let count = occurrenceOf(rule); count > 1; count = occurrenceOf(rule)) rule = `${rule} (${count})`;
    const mostKept = results.length < MOST_KEPT ? MOST_KEPT_OF_A_SPECIFICATION : FEWEST_KEPT;
    const { failures, ...counts } = validateSpecification(model, specification, mostKept);
    const asked = requirementIds(specification.requirements);
    for (const { subject, requirement, ...words } of failures) {
      const objects = subject ? [objectAt(subject.row)] : [];
      results.push({
        id: idOf(rule, modelId, objects[0]?.key ?? "", requirement === null ? "" : asked[requirement]),
        rule,
        ...words,
        objects,
        ...(subject && { line: lineAt(ifc.file.index.starts[subject.row]) }),
      });
    }
    onProgress?.((index + 1) / ids.specifications.length);
    const found = failures.length + counts.omitted;
    const isProhibition = specification.cardinality === "prohibited";
    return { rule, passed: found === 0, ...counts, found, ...(isProhibition && { isProhibition }) };
  });
  return { passed: results.length === 0, results, specifications };
}
