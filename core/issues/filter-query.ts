import { laidOut, OTHERS } from "./fields/select";
import { type IssueFilter, issueFilterSchema } from "./filter";

type FilterKey = keyof IssueFilter;

/** The names that a filter takes up in a URL's query. Saved filters are compared as text, so this order stays. */
export const FILTER_KEYS = laidOut(Object.keys(issueFilterSchema.shape) as FilterKey[], [
  "text",
  "status",
  "meaning",
  "type",
  "priority",
  "assignee",
  "author",
  "watcher",
  OTHERS,
]);

/** Equal filters give equal queries. A list repeats its name: `status=Open&status=Closed`. */
export function filterToQuery(filter: IssueFilter): string {
  const params = new URLSearchParams();
  for (const key of FILTER_KEYS) {
    const value = filter[key];
    if (value === true) params.set(key, "1");
    else if (value) for (const item of [value].flat()) params.append(key, item);
  }
  return params.toString();
}

/** Parameters that are not the filter's are ignored, as are values that a mangled link has spoilt. */
export function filterFromQuery(query: string | URLSearchParams): IssueFilter {
  const params = new URLSearchParams(query);
  const entries = FILTER_KEYS.filter((key) => params.has(key)).flatMap((key) => {
    const schema = issueFilterSchema.shape[key].unwrap();
    const readings = [params.getAll(key), params.get(key), params.get(key) === "1"];
    const value = readings.find((reading) => schema.safeParse(reading).success);
    return value ? [[key, value]] : [];
  });
  return Object.fromEntries(entries);
}

export const isEmptyFilter = (filter: IssueFilter): boolean => filterToQuery(filter) === "";
