import { memoize } from "@/core/memoize";
import { type ClassFinder, classNameFault } from "./class-names";
import { describeApplicability, describeFailure, describeRequirement } from "./describe-ids";
import type { Cardinality, Specification } from "./ids";
import { compileMatcher } from "./match-value";
import type { Subject } from "./subject";
import { compileFacet, type Verdict } from "./test-facet";

/** Tests of names, which narrow down the entities that a specification may apply to. */
export interface Scope {
  isClass?(name: string): boolean;
  isAttribute?(name: string): boolean;
}

export interface IdsModel<Item extends Subject> {
  /** At least those that have such a class, or such an attribute. Without a test, all objects, types and materials. */
  candidates(scope: Scope): Iterable<Item>;
  readonly isIfcClass: ClassFinder;
}

export interface Failure<Item> {
  /** Null where the model has nothing that the specification applies to, or the specification is at fault. */
  readonly subject: Item | null;
  /** Its place among the requirements. Null where the failure is in being there, or in not being there. */
  readonly requirement: number | null;
  readonly message: string;
  readonly required?: string;
  readonly found?: string;
  /** What the author of the IDS tells whoever has to mend it. */
  readonly instructions?: string;
}

export interface SpecificationResult<Item> {
  /** How many entities it applies to, and how many of those fail. */
  readonly applicable: number;
  readonly failed: number;
  /** It has passed if there are none. */
  readonly failures: readonly Failure<Item>[];
  /** How many further failures were only counted. */
  readonly omitted: number;
}

function scopeOf({ applicability }: Specification): Scope {
  const entity = applicability.find((facet) => facet.kind === "entity");
  if (entity) return { isClass: compileMatcher(entity.name).text };
  return applicability.every((facet) => facet.kind === "attribute")
    ? { isAttribute: compileMatcher(applicability[0].name).text }
    : {};
}

/** Each failure carries a copy. */
const MAX_INSTRUCTIONS_LENGTH = 1000;

function instructionsOf(...parts: readonly { instructions?: string }[]): { instructions?: string } {
  const text = [...new Set(parts.map(({ instructions }) => instructions?.trim()))].filter(Boolean).join("\n");
  const isCut = text.length > MAX_INSTRUCTIONS_LENGTH;
  return text ? { instructions: isCut ? `${text.slice(0, MAX_INSTRUCTIONS_LENGTH)}…` : text } : {};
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
  mostKept: number,
): SpecificationResult<Item> {
  const { applicability, requirements, cardinality } = specification;
  const conditions = applicability.map(compileFacet);
  const demands = requirements.map((facet) => ({
    facet,
    test: compileFacet(facet),
    passing: PASSING[facet.cardinality ?? "required"],
    required: memoize((type: string) => describeRequirement(facet, type)),
    advice: instructionsOf(facet, specification),
  }));
  const scope = describeApplicability(specification);
  const failures: Failure<Item>[] = [];
  const counts = { applicable: 0, failed: 0, omitted: 0 };
  function fail(describe: () => Failure<Item>): void {
    if (failures.length < mostKept) failures.push(describe());
    else counts.omitted++;
  }
  for (const subject of model.candidates(scopeOf(specification))) {
    if (!conditions.every((test) => test(subject).verdict === "met")) continue;
    const before = failures.length + counts.omitted;
    if (cardinality === "prohibited") {
      const required = `${scope} must not be in the model`;
      fail(() => ({
        subject,
        requirement: null,
        message: "It is not allowed in the model.",
        required,
        found: "this one",
        ...instructionsOf(specification),
      }));
    }
    for (const [requirement, { facet, test, passing, required, advice }] of demands.entries()) {
      const { verdict, found, type = "" } = test(subject);
      if (passing.includes(verdict)) continue;
      fail(() => ({
        subject,
        requirement,
        message: describeFailure(facet, verdict),
        required: required(type),
        found: found(),
        ...advice,
      }));
    }
    counts.applicable++;
    if (failures.length + counts.omitted > before) counts.failed++;
  }
  const fault = classNameFault(specification, model.isIfcClass);
  if (fault) {
    fail(() => ({ subject: null, requirement: null, message: fault }));
  } else if (cardinality === "required" && counts.applicable === 0) {
    const message = "The model lacks the objects that are asked for.";
    fail(() => ({
      subject: null,
      requirement: null,
      message,
      required: `${scope} must be in the model`,
      found: "none",
      ...instructionsOf(specification),
    }));
  }
  return { ...counts, failures };
}
