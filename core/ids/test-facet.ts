import type { Facet, FacetOf, IdsValue } from "./ids";
import { compileMatcher } from "./match-value";
import { describeMeasure } from "./measures";
import type { Datum, Property, Subject } from "./subject";

const MAX_SHOWN = 5;
const MAX_SHOWN_LENGTH = 100;

/** "absent" fails a required facet and passes an optional one. */
export type Verdict = "met" | "unmet" | "absent";

export interface Outcome {
  readonly verdict: Verdict;
  /** What the model has instead, in words. It is worked out only for a failure. */
  found(): string;
  /** The data type of that, which says in what unit the requirement is meant. */
  readonly type?: string;
}

export type FacetTest = (subject: Subject) => Outcome;

const outcome = (isMet: boolean, found: () => string, type?: string): Outcome => ({
  verdict: isMet ? "met" : "unmet",
  found,
  type,
});
const absent = (found: string): Outcome => ({ verdict: "absent", found: () => found });

function quoted(text: string): string {
  const characters = [...text];
  return `“${characters.slice(0, MAX_SHOWN_LENGTH).join("")}${characters.length > MAX_SHOWN_LENGTH ? "…" : ""}”`;
}

function listed(texts: readonly string[]): string {
  const distinct = [...new Set(texts)];
  return [...distinct.slice(0, MAX_SHOWN), ...(distinct.length > MAX_SHOWN ? ["…"] : [])].join(", ");
}

function showDatum(datum: Datum | "empty", wanted: IdsValue | undefined): string {
  if (datum === "empty") return "an empty value";
  if (datum.value === null) return "a list or an object";
  if (typeof datum.value === "number") return describeMeasure(datum.value, datum.type, wanted);
  return typeof datum.value === "string" ? quoted(datum.value) : String(datum.value);
}

function showClass(subject: Subject): string {
  const [type] = subject.predefinedTypes();
  return `${subject.classes().at(-1)}${type ? ` (${type})` : ""}`;
}

function isOfClass({ name, predefinedType }: FacetOf<"entity" | "partOf">): (subject: Subject) => boolean {
  const [names, types] = [compileMatcher(name), compileMatcher(predefinedType)];
  return (subject) =>
    subject.classes().some(names.text) && (predefinedType === undefined || subject.predefinedTypes().some(types.text));
}

function entityTest(facet: FacetOf<"entity">): FacetTest {
  const matches = isOfClass(facet);
  return (subject) => outcome(matches(subject), () => showClass(subject));
}

function partOfTest(facet: FacetOf<"partOf">): FacetTest {
  const matches = isOfClass(facet);
  return (subject) => {
    const wholes = subject.wholes(facet.relation);
    return wholes.length === 0
      ? absent("part of nothing")
      : outcome(wholes.some(matches), () => `part of ${listed(wholes.map(showClass))}`);
  };
}

function classificationTest({ system, value }: FacetOf<"classification">): FacetTest {
  const [systems, codes] = [compileMatcher(system), compileMatcher(value)];
  return (subject) => {
    const all = subject.classifications();
    if (all.length === 0) return absent("no classification");
    const isMet = all.some((each) => systems.text(each.system) && (value === undefined || each.codes.some(codes.text)));
    return outcome(isMet, () => listed(all.map((each) => `${quoted(each.codes[0] ?? "")} in ${quoted(each.system)}`)));
  };
}

function attributeTest({ name, value }: FacetOf<"attribute">): FacetTest {
  const [names, values] = [compileMatcher(name), compileMatcher(value)];
  return (subject) => {
    const data = subject.attributes(names.text);
    if (data.length === 0) return absent("no value");
    return outcome(
      data.some((datum) => datum !== "empty" && values.datum(datum)),
      () => listed(data.map((datum) => showDatum(datum, value))),
      data.find((datum) => datum !== "empty")?.type,
    );
  };
}

function materialTest({ value }: FacetOf<"material">): FacetTest {
  const values = compileMatcher(value);
  return (subject) => {
    const names = subject.materials();
    if (!names) return absent("no material");
    return outcome(
      value === undefined || names.some(values.text),
      () => listed(names.map(quoted)) || "a material without a name",
    );
  };
}

/** Every set that matches must have the property, and every property that matches must fit. */
function propertyTest({ propertySet, baseName, dataType, value }: FacetOf<"property">): FacetTest {
  const [sets, names, values] = [propertySet, baseName, value].map(compileMatcher);
  function fits({ data, ...bounds }: Property): boolean {
    const typed = dataType ? data.filter(({ type }) => type === dataType) : data;
    return typed.length > 0 && values.property({ data: typed, ...bounds });
  }
  const show = (set: string, name: string, { data }: Property): string =>
    `${set}.${name} is ${listed(data.map((datum) => showDatum(datum, value)))}${dataType ? ` (${listed(data.map(({ type }) => type))})` : ""}`;

  return (subject) => {
    const shown: (() => string)[] = [];
    let lacking: string | undefined;
    for (const [set, properties] of subject.propertySets(sets.text)) {
      const matching = [...properties].filter(([name]) => names.text(name));
      if (matching.length === 0) lacking ??= `no such property in ${set}`;
      for (const [name, property] of matching) {
        if (property.data.length === 0) lacking ??= `${set}.${name} has no value`;
        else if (fits(property)) shown.push(() => show(set, name, property));
        else return outcome(false, () => show(set, name, property), property.data[0].type);
      }
    }
    if (lacking || shown.length === 0) return absent(lacking ?? "no such property set");
    return outcome(true, () => listed(shown.map((each) => each())));
  };
}

export function compileFacet(facet: Facet): FacetTest {
  switch (facet.kind) {
    case "entity":
      return entityTest(facet);
    case "partOf":
      return partOfTest(facet);
    case "classification":
      return classificationTest(facet);
    case "attribute":
      return attributeTest(facet);
    case "property":
      return propertyTest(facet);
    case "material":
      return materialTest(facet);
  }
}
