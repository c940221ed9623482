import { BOUNDS, type Cardinality, COUNTS, type Facet, type IdsValue, type Relation, type Specification } from "./ids";
import { unitOf } from "./measures";
import type { Verdict } from "./test-facet";

export const MAX_LISTED_OPTIONS = 12;

export const RELATION_WORDS: Record<Relation, string> = {
  IFCRELAGGREGATES: "aggregated into",
  IFCRELASSIGNSTOGROUP: "grouped in",
  IFCRELCONTAINEDINSPATIALSTRUCTURE: "contained in",
  IFCRELNESTS: "nested in",
  "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT": "an opening or its filling in",
};

const BOUND_WORDS = {
  minInclusive: "at least",
  minExclusive: "more than",
  maxInclusive: "at most",
  maxExclusive: "less than",
};
const COUNT_WORDS = {
  length: "of # characters",
  minLength: "of at least # characters",
  maxLength: "of at most # characters",
  totalDigits: "of at most # digits",
  fractionDigits: "with at most # decimals",
};
const VERBS: Record<Cardinality, string> = {
  required: "Must",
  optional: "If it has any, must",
  prohibited: "Must not",
};

const either = new Intl.ListFormat("en-GB", { type: "disjunction" });
const quoted = (text: string): string => `“${text}”`;

/** A measure needs its unit, and no quotes. */
const literal = (text: string, unit?: string): string =>
  unit && text.trim() !== "" && Number.isFinite(Number(text)) ? `${text} ${unit}` : quoted(text);

function options(texts: readonly string[], unit?: string): string {
  const more = texts.length - MAX_LISTED_OPTIONS;
  return either.format([
    ...texts.slice(0, MAX_LISTED_OPTIONS).map((text) => literal(text, unit)),
    ...(more > 0 ? [`${more} more`] : []),
  ]);
}

/** "“EI 30” or “EI 60”", "at least 0.9 and less than 2". */
export function describeValue(value: IdsValue, unit?: string): string {
  if (typeof value === "string") return literal(value, unit);
  const parts = [
    value.enumeration?.length && options(value.enumeration, unit),
    value.patterns?.length && `matching ${options(value.patterns)}`,
    ...BOUNDS.map(
      (bound) => value[bound] !== undefined && `${BOUND_WORDS[bound]} ${value[bound]}${unit ? ` ${unit}` : ""}`,
    ),
    ...COUNTS.map((count) => value[count] !== undefined && COUNT_WORDS[count].replace("#", String(value[count]))),
  ];
  return parts.filter(Boolean).join(" and ") || "anything";
}

const clause = (words: string, value: IdsValue | undefined, unit?: string): string =>
  value === undefined ? "" : ` ${words} ${describeValue(value, unit)}`;

const valueClause = (value: IdsValue | undefined, noun: string, unit?: string): string =>
  clause(`with ${typeof value === "object" && !value.enumeration ? "a" : "the"} ${noun}`, value, unit);

/** What follows "be" or "have". */
function phraseOf(facet: Facet, foundType?: string): [verb: "be" | "have", phrase: string] {
  switch (facet.kind) {
    case "entity":
      return [
        "be",
        `of the class ${describeValue(facet.name)}${clause("with the predefined type", facet.predefinedType)}`,
      ];
    case "partOf": {
      const [, whole] = phraseOf({ ...facet, kind: "entity" });
      return ["be", `${facet.relation ? RELATION_WORDS[facet.relation] : "part of"} an object ${whole}`];
    }
    case "classification":
      return ["be", `classified${valueClause(facet.value, "code")}${clause("in the system", facet.system)}`];
    case "attribute":
      return [
        "have",
        `the attribute ${describeValue(facet.name)}${valueClause(facet.value, "value", unitOf(foundType))}`,
      ];
    case "property": {
      const type = facet.dataType ? ` (${facet.dataType})` : "";
      return [
        "have",
        `the property ${describeValue(facet.baseName)}${type}${clause("in", facet.propertySet)}${valueClause(facet.value, "value", unitOf(facet.dataType ?? foundType))}`,
      ];
    }
    case "material":
      return ["have", facet.value === undefined ? "a material" : `the material ${describeValue(facet.value)}`];
  }
}

/** A facet of the applicability, to follow "Objects that": "are of the class “IFCWALL”". */
export function describeCondition(facet: Facet): string {
  const [verb, phrase] = phraseOf(facet);
  return `${verb === "be" ? "are" : verb} ${phrase}`;
}

/** "Must have the attribute “Name”". The data type of what an object has gives the unit, if the facet names none. */
export function describeRequirement(facet: Facet, foundType?: string): string {
  return `${VERBS[facet.cardinality ?? "required"]} ${phraseOf(facet, foundType).join(" ")}`;
}

function topicOf(facet: Facet): string {
  const name = facet.kind === "property" ? facet.baseName : facet.kind === "attribute" && facet.name;
  const topic = facet.kind === "entity" ? "class" : facet.kind === "partOf" ? "relation to a whole" : facet.kind;
  return typeof name === "string" ? `${topic} ${quoted(name)}` : topic;
}

/** "Its property “FireRating” is missing." */
export function describeFailure(facet: Facet, verdict: Verdict): string {
  return `Its ${topicOf(facet)} is ${{ absent: "missing", unmet: "not as required", met: "not allowed" }[verdict]}.`;
}

/** "Objects that are of the class “IFCWALL” and have a material". */
export function describeApplicability({ applicability }: Pick<Specification, "applicability">): string {
  return `Objects that ${applicability.map(describeCondition).join(" and ")}`;
}

export const OCCURRENCE_WORDS: Record<Cardinality, string> = {
  required: "The model must have at least one",
  optional: "The model need not have any",
  prohibited: "The model must not have any",
};
