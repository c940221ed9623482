import { idsFaults, type Path } from "./check-ids";
import {
  BOUNDS,
  type Facet,
  type Ids,
  type IdsValue,
  idsSchema,
  type Restriction,
  type Specification,
  valuesOf,
} from "./ids";

/** A fault in a list of values belongs to the list. */
const FIELD_DEPTH = 6;

const FACETS: Record<Facet["kind"], Facet> = {
  entity: { kind: "entity", name: "" },
  attribute: { kind: "attribute", name: "" },
  classification: { kind: "classification", system: "" },
  property: { kind: "property", propertySet: "", baseName: "" },
  material: { kind: "material" },
  partOf: { kind: "partOf", name: "" },
};

export const newFacet = (kind: Facet["kind"]): Facet => FACETS[kind];

export const NEW_SPECIFICATION: Specification = {
  name: "",
  ifcVersions: ["IFC2X3", "IFC4", "IFC4X3_ADD2"],
  cardinality: "optional",
  applicability: [FACETS.entity],
  requirements: [],
};

export const NEW_IDS: Ids = { info: { title: "" }, specifications: [NEW_SPECIFICATION] };

/** Without the optional parts that were left empty. */
function filled<Parts extends object>(parts: Parts): Parts {
  const isEmpty = (part: unknown): boolean =>
    part === undefined || part === "" || (Array.isArray(part) && part.length === 0);
  return Object.fromEntries(Object.entries(parts).filter(([, part]) => !isEmpty(part))) as Parts;
}

/** Other tools compare bounds as the base says, and a string has no order. */
function baseFor({ base, ...parts }: Restriction): string {
  if (base !== "string") return base;
  const bound = BOUNDS.map((name) => parts[name]).find(Boolean);
  if (!bound) return (parts.totalDigits ?? parts.fractionDigits) === undefined ? base : "decimal";
  if (/^\d{4}-/.test(bound)) return bound.includes("T") ? "dateTime" : "date";
  return bound.includes(":") ? "time" : "double";
}

function tidyValue(value: IdsValue, isClass: boolean): IdsValue {
  const spelt = (text: string): string => (isClass ? text.trim().toUpperCase() : text);
  if (typeof value === "string") return spelt(value);
  const bounds = Object.fromEntries(BOUNDS.map((name) => [name, value[name]?.trim()]));
  const lists = {
    enumeration: value.enumeration?.map(spelt).filter(Boolean),
    patterns: value.patterns?.filter(Boolean),
  };
  const tidy = filled({ ...value, ...bounds, ...lists });
  return { ...tidy, base: baseFor(tidy) };
}

function tidyFacet(facet: Facet): Facet {
  const namesClass = facet.kind === "entity" || facet.kind === "partOf";
  const values = valuesOf(facet).map(([field, value]) => [field, tidyValue(value, namesClass && field === "name")]);
  const dataType = facet.kind === "property" ? { dataType: facet.dataType?.trim().toUpperCase() } : {};
  return { ...filled({ ...facet, ...dataType }), ...Object.fromEntries(values) };
}

/** What a form holds, as it is to be saved. */
export function tidyIds({ info, specifications }: Ids): Ids {
  return {
    info: { ...filled(info), title: info.title.trim() },
    specifications: specifications.map(({ name, ifcVersions, applicability, requirements, ...rest }) => ({
      ...filled(rest),
      name: name.trim(),
      ifcVersions,
      applicability: applicability.map(tidyFacet),
      requirements: rest.cardinality === "prohibited" ? [] : requirements.map(tidyFacet),
    })),
  };
}

/** The standard allows these to be empty, but nobody means to leave them so. */
function* blanks({ info, specifications }: Ids): Generator<[Path, string]> {
  if (!info.title) yield [["info", "title"], "Give it a title."];
  for (const [index, specification] of specifications.entries()) {
    if (!specification.name) yield [["specifications", index, "name"], "Give it a name."];
    for (const part of ["applicability", "requirements"] as const) {
      for (const [place, facet] of specification[part].entries()) {
        for (const [field, value] of valuesOf(facet)) {
          const isBlank = typeof value === "string" ? !value : Object.keys(value).length === 1;
          if (isBlank) yield [["specifications", index, part, place, field], "Fill this in."];
        }
      }
    }
  }
}

/** Every fault of a tidied draft, by the path of its field: "specifications.0.requirements.1.value". */
export function draftFaults(ids: Ids): Map<string, string> {
  const shapeFaults = (idsSchema.safeParse(ids).error?.issues ?? []).map(({ path, message }): [Path, string] => [
    path,
    message,
  ]);
  return new Map(
    [...shapeFaults, ...idsFaults(ids), ...blanks(ids)].map(([path, fault]) => [
      path.slice(0, FIELD_DEPTH).join("."),
      fault,
    ]),
  );
}
