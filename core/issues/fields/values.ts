import { type Anchor, tagged } from "../anchor";
import { type Person, personName } from "../people";
import { formatDay } from "../time";
import { FIELDS } from "./registry";
import {
  type FieldOfType,
  hasType,
  ISSUE_FIELDS,
  type IssueField,
  type IssueFields,
  type PlainField,
  recordOf,
} from "./select";

/** Builds a value for each field. `read` must give each one a value of its own type. */
export function mapFields<Field extends IssueField>(
  fields: readonly Field[],
  read: (field: Field) => unknown,
): Pick<IssueFields, Field> {
  return recordOf(fields, read) as Pick<IssueFields, Field>;
}

export const BLANK_FIELDS: IssueFields = mapFields(ISSUE_FIELDS, (field) => FIELDS[field].blank);

/** A value as any release stored it in JSON. A field that did not exist then is blank. */
export function storedValue(field: IssueField, stored: unknown): unknown {
  if (stored === undefined) return FIELDS[field].blank;
  return stored && FIELDS[field].type === "anchor" ? tagged(stored as Anchor) : stored;
}

/** Compares JSON. PostgreSQL does not keep the order of an object's keys. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length && entries.every(([key, value]) => sameValue(value, Reflect.get(b, key)))
  );
}

/** The order of a field's several values means nothing. */
export function sameFieldValue(field: IssueField, a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!Array.isArray(a) || !Array.isArray(b)) return sameValue(storedValue(field, a), storedValue(field, b));
  const members = (items: unknown[]): string[] => items.map((item) => JSON.stringify(item, ["modelId", "key"])).sort();
  return sameValue(members(a), members(b));
}

/** Those to which the changes make a difference. */
export function changedFields(before: Partial<IssueFields>, changes: Partial<IssueFields>): IssueField[] {
  return ISSUE_FIELDS.filter(
    (field) => changes[field] !== undefined && !sameFieldValue(field, before[field], changes[field]),
  );
}

/** Null where the field is not set. */
export function fieldText<Field extends PlainField | FieldOfType<"text">>(
  field: Field,
  values: Pick<IssueFields, Field>,
  people: readonly Person[],
): string | null {
  const value: IssueFields[PlainField] = values[field];
  if (value === null) return null;
  if (typeof value === "number") return formatDay(value);
  if (typeof value !== "string") return value.join(", ");
  return hasType(field, "person") ? personName(value, people) : value;
}
