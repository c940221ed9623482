import { UserError } from "@/core/errors";
import { compareScalars, compileODataFilter, type Properties, propertyNamed } from "./odata-filter";

type Query = Readonly<Record<string, string | undefined>>;

/** More than any list holds, and small enough for the database. */
const MAX_COUNT = 2 ** 31 - 1;

function count(query: Query, option: "$top" | "$skip"): number | undefined {
  const text = query[option];
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text)) throw new UserError("invalid", `${option} must be a whole number.`, option);
  return Math.min(Number(text), MAX_COUNT);
}

/** `$skip` and `$top`. */
export function pageOf(query: Query): { skip: number; take: number } {
  return { skip: count(query, "$skip") ?? 0, take: count(query, "$top") ?? MAX_COUNT };
}

/** Null comes first, as OData has it. */
function compileOrder<Item>(text: string, properties: Properties<Item>): (a: Item, b: Item) => number {
  const keys = text.split(",").map((key) => {
    const [name, direction = "asc", ...rest] = key.trim().split(/\s+/);
    if (!/^(asc|desc)$/i.test(direction) || rest.length > 0) {
      throw new UserError(
        "invalid",
        "$orderby takes properties, each with asc or desc after it if need be.",
        "$orderby",
      );
    }
    return { read: propertyNamed(name, properties, "$orderby"), sign: /desc/i.test(direction) ? -1 : 1 };
  });
  return (a, b) => {
    for (const { read, sign } of keys) {
      const [left, right] = [a, b].map((item) => [read(item)].flat()[0] ?? null);
      const order =
        left === null || right === null ? Number(right === null) - Number(left === null) : compareScalars(left, right);
      if (order) return sign * order;
    }
    return 0;
  };
}

/** Applies `$filter`, `$orderby`, `$skip` and `$top`, in that order. */
export function applyOData<Item>(items: readonly Item[], query: Query, properties: Properties<Item>): Item[] {
  const { skip, take } = pageOf(query);
  const passing = query.$filter ? items.filter(compileODataFilter(query.$filter, properties)) : [...items];
  if (query.$orderby) passing.sort(compileOrder(query.$orderby, properties));
  return passing.slice(skip, skip + take);
}

/** For replies whose own fields are what a query names. */
export function fieldProperties<Item>(...names: (keyof Item & string)[]): Properties<Item> {
  return Object.fromEntries(
    names.map((name) => [name, (item: Item) => (item[name] ?? null) as ReturnType<Properties<Item>[string]>]),
  );
}
