import { describeApplicability, describeRequirement } from "./describe-ids";
import type { Cardinality, Specification } from "./ids";
import { compileMatcher } from "./match-value";
import type { Subject } from "./subject";
import { compileFacet, type Verdict } from "./test-facet";

export interface IdsModel<Item extends Subject> {
  /** At least those of which a class passes the test. Without a test, all objects and types. */
  candidates(isWanted?: (name: string) => boolean): Iterable<Item>;
}

export interface Failure<Item> {
  /** Null where the model as a whole fails, by having nothing that the specification applies to. */
  readonly subject: Item | null;
  /** Its place among the requirements. Null where the failure is in being there, or in not being there. */
  readonly requirement: number | null;
  readonly required: string;
  readonly found: string;
}

export interface SpecificationResult<Item> {
  readonly specification: Specification;
  /** How many entities it applies to. */
  readonly applicable: number;
  /** It has passed if there are none. */
  readonly failures: readonly Failure<Item>[];
}

const PASSING: Record<Cardinality, readonly Verdict[]> = {
  required: ["met"],
  optional: ["met", "absent"],
  prohibited: ["unmet", "absent"],
};

/** The specification's IFC versions are for information, and do not keep it from being applied. */
export function validateSpecification<Item extends Subject>(
  model: IdsModel<Item>,
  specification: Specification,
): SpecificationResult<Item> {
  const { applicability, requirements, cardinality } = specification;
  const conditions = applicability.map(compileFacet);
  const demands = requirements.map((facet) => ({
    test: compileFacet(facet),
    passing: PASSING[facet.cardinality ?? "required"],
    required: describeRequirement(facet),
  }));
  const scope = describeApplicability(specification);
  const entity = applicability.find((facet) => facet.kind === "entity");
  const failures: Failure<Item>[] = [];
  let applicable = 0;
  for (const subject of model.candidates(entity && compileMatcher(entity.name).text)) {
    if (!conditions.every((test) => test(subject).verdict === "met")) continue;
    applicable++;
    if (cardinality === "prohibited") {
      failures.push({ subject, requirement: null, required: `${scope} must not be in the model`, found: "this one" });
      continue;
    }
    for (const [requirement, { test, passing, required }] of demands.entries()) {
      const { verdict, found } = test(subject);
      if (!passing.includes(verdict)) failures.push({ subject, requirement, required, found: found() });
    }
  }
  if (cardinality === "required" && applicable === 0) {
    failures.push({ subject: null, requirement: null, required: `${scope} must be in the model`, found: "none" });
  }
  return { specification, applicable, failures };
}
