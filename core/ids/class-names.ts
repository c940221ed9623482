import { describeValue } from "./describe-ids";
import type { IdsValue, Specification } from "./ids";
import { compileMatcher } from "./match-value";

/** Whether any release of IFC has a class, in capitals, that passes the test. */
export type ClassFinder = (isWanted: (name: string) => boolean) => boolean;

/** The class names that let objects escape the test if they match nothing. In a requirement they fail each object. */
function selectingNames({ applicability, requirements }: Specification): IdsValue[] {
  const facets = [...applicability, ...requirements.filter(({ cardinality }) => cardinality === "prohibited")];
  return facets.flatMap((facet) => (facet.kind === "entity" || facet.kind === "partOf" ? facet.name : []));
}

/** Why a specification can never find the objects that its author meant. The standard calls such a one invalid. */
export function classNameFault(specification: Specification, isIfcClass: ClassFinder): string | undefined {
  for (const name of selectingNames(specification)) {
    const misspelt = (typeof name === "string" ? [name] : (name.enumeration ?? [])).find(
      (option) => option !== option.trim().toUpperCase(),
    );
    if (misspelt !== undefined)
      return `The class “${misspelt}” matches no object. IDS wants it written “${misspelt.trim().toUpperCase()}”.`;
    if (!isIfcClass(compileMatcher(name).text))
      return `No class of IFC is ${describeValue(name)}. IDS wants class names in capitals, such as “IFCWALL”.`;
  }
  return undefined;
}
