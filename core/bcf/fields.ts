import { FIELDS } from "@/core/issues/fields/registry";
import {
  type FieldOfType,
  type FieldWith,
  hasType,
  ISSUE_FIELDS,
  type IssueFields,
  type Registry,
} from "@/core/issues/fields/select";
import type { Person } from "@/core/issues/people";
import { toDate, toSeconds } from "@/core/issues/time";
import { fromBcfUser, toBcfUser } from "./people";

export type BcfField = FieldWith<{ bcf: object }>;
export type BcfListField = FieldWith<{ bcf: { list: string } }>;

/** The fields that a topic has an element for. */
export const BCF_FIELDS = ISSUE_FIELDS.filter((field): field is BcfField => "bcf" in FIELDS[field]);
export const BCF_LIST_FIELDS = BCF_FIELDS.filter((field): field is BcfListField => "list" in FIELDS[field].bcf);

/** A file's topics and the API's JSON name the same values differently. */
type Naming = "topic" | "json";

export type BcfValues<Names extends Naming> = {
  readonly [Field in BcfField as Registry[Field]["bcf"][Names]]: Field extends FieldOfType<"day">
    ? Date | null
    : IssueFields[Field];
};

type Given<Values> = { readonly [Key in keyof Values]: Values[Key] | null };
type BcfValue = Date | string | readonly string[] | null;

export function toBcfValue(field: BcfField, value: IssueFields[BcfField], people: readonly Person[]): BcfValue {
  if (typeof value === "number") return toDate(value);
  return typeof value === "string" && hasType(field, "person") ? toBcfUser(value, people) : value;
}

export function fieldsToBcf<Names extends Naming>(
  names: Names,
  fields: IssueFields,
  people: readonly Person[],
): BcfValues<Names> {
  const entries = BCF_FIELDS.map((field) => [FIELDS[field].bcf[names], toBcfValue(field, fields[field], people)]);
  return Object.fromEntries(entries);
}

/** What the source lacks is blank. */
export function fieldsFromBcf<Names extends Naming>(
  names: Names,
  source: Given<BcfValues<Names>>,
  people: readonly Person[],
): Pick<IssueFields, BcfField> {
  function read(field: BcfField): unknown {
    const value = Reflect.get(source, FIELDS[field].bcf[names]) as BcfValue;
    if (value instanceof Date) return toSeconds(value);
    if (typeof value === "string" && hasType(field, "person")) return fromBcfUser(value, people);
    return value ?? FIELDS[field].blank;
  }
  const entries = BCF_FIELDS.map((field): unknown[] => [field, read(field)]);
  return Object.fromEntries(entries);
}
