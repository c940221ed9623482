import { definitionOf, type FieldOfType, fieldsOfType, type IssueField, type Registry } from "./select";

type KeyOf<Field extends IssueField> = Field extends unknown
  ? Registry[Field] extends { filter: { key: infer Key extends string } }
    ? Key
    : Field
  : never;

export function filterOf<Field extends IssueField>(field: Field): { key: KeyOf<Field>; label: string } {
  const { label, filter = { key: field, label } } = definitionOf(field);
  return { key: filter.key as KeyOf<Field>, label: filter.label };
}

/** The parts of a filter that each list the values that a field may have. */
export const VALUE_FILTERS = fieldsOfType("choice", "choices", "person", "people").map((field) => ({
  field,
  ...filterOf(field),
}));
export type ValueFilter = (typeof VALUE_FILTERS)[number];

/** The parts that each give the first and the last day that a field may have. */
export const RANGE_FILTERS = fieldsOfType("day").map((field) => {
  const { key, label } = filterOf<FieldOfType<"day">>(field);
  return { field, label, from: `${key}From`, to: `${key}To` } as const;
});

export const RANGE_FILTER_KEYS = RANGE_FILTERS.flatMap(({ from, to }) => [from, to]);

export function byValueFilter<Value>(read: (filter: ValueFilter) => Value): Record<ValueFilter["key"], Value> {
  const entries = VALUE_FILTERS.map((filter) => [filter.key, read(filter)]);
  return Object.fromEntries(entries);
}
