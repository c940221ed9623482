import { messageOf, UserError } from "@/core/errors";
import {
  BOUNDS,
  CARDINALITIES_OF,
  type Facet,
  type Ids,
  type IdsValue,
  idsSchema,
  type Specification,
  valuesOf,
} from "./ids";
import { checkPattern } from "./pattern";

export type Path = readonly PropertyKey[];

/** Numbers, and the dates and times that compare as text. */
const BOUND = /^([+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|\d{4}-\d\d-\d\d.*|\d\d:\d\d.*)$/;

function* valueFaults(value: IdsValue): Generator<[part: string, fault: string]> {
  if (typeof value === "string") return;
  for (const bound of BOUNDS) {
    if (!BOUND.test(value[bound] ?? "0"))
      yield [bound, `The bound “${value[bound]}” is not a number with a decimal point, nor a date.`];
  }
  for (const pattern of value.patterns ?? []) {
    try {
      checkPattern(pattern);
    } catch (error) {
      yield ["patterns", messageOf(error)];
    }
  }
}

function* facetFaults(facet: Facet, isRequirement: boolean): Generator<[Path, string]> {
  const { kind, cardinality = "required" } = facet;
  if (isRequirement && !CARDINALITIES_OF[kind].includes(cardinality)) {
    yield [["cardinality"], `A requirement on ${kind} cannot be ${cardinality}.`];
  }
  for (const [field, value] of valuesOf(facet)) {
    for (const [part, fault] of valueFaults(value)) yield [[field, part], fault];
  }
}

function* specificationFaults(specification: Specification): Generator<[Path, string]> {
  if (specification.applicability.filter(({ kind }) => kind === "entity").length > 1) {
    yield [["applicability"], "It can apply to only one entity. To name several classes, list them in that one."];
  }
  if (specification.cardinality === "prohibited" && specification.requirements.length > 0) {
    yield [["requirements"], "What the model must not have cannot have requirements."];
  }
  for (const part of ["applicability", "requirements"] as const) {
    for (const [index, facet] of specification[part].entries()) {
      for (const [path, fault] of facetFaults(facet, part === "requirements")) yield [[part, index, ...path], fault];
    }
  }
}

function faultAt(path: Path, message: string): UserError {
  const [, specification, part, facet, field] = path;
  const place = [
    typeof specification === "number" ? `Specification ${specification + 1}` : path.at(-1),
    typeof facet === "number" ? `${part === "requirements" ? "requirement" : "condition"} ${facet + 1}` : part,
    field,
  ].filter(Boolean);
  return new UserError("invalid", `${place.join(", ")}: ${message}`, path.join("."));
}

/** Those that its shape cannot show. */
export function* idsFaults({ specifications }: Ids): Generator<[Path, string]> {
  for (const [index, specification] of specifications.entries()) {
    for (const [path, fault] of specificationFaults(specification)) yield [["specifications", index, ...path], fault];
  }
}

/** Throws a `UserError` for the first fault, whose `field` is its path: "specifications.0.requirements.1.name". */
export function checkIds(draft: unknown): Ids {
  const { data, error } = idsSchema.safeParse(draft);
  if (error) throw faultAt(error.issues[0].path, error.issues[0].message);
  for (const [path, fault] of idsFaults(data)) throw faultAt(path, fault);
  return data;
}
