import { FILTER_KEYS } from "@/core/issues/filter-query";

// What is on screen is held in the URL's query. These lists say how far each part of it travels.

/** A follower takes these from the leader. The date reaches them by itself, many times a second. */
export const FOLLOWED_PARAMS = [...FILTER_KEYS, "sort", "colorBy", "ghost", "paint", "schedule", "compare", "side"];

/** A copied link holds these. */
export const LINKED_PARAMS = [...FOLLOWED_PARAMS, "date"];

/** These go along to the project's other pages. */
const CARRIED_PARAMS = [...LINKED_PARAMS, "review"];

/** It travels with every move of the cursor. */
export const MAX_FOLLOWED_LENGTH = 4000;

const without = (names: readonly string[], others: readonly string[]): string[] =>
  names.filter((name) => !others.includes(name));

/** `query`, with the named parameters as `source` has them. */
export function withParamsOf(query: string, source: string, names: readonly string[]): string {
  const kept = [...new URLSearchParams(query)].filter(([name]) => !names.includes(name));
  const given = new URLSearchParams(source);
  const taken = names.flatMap((name) => given.getAll(name).map((value) => [name, value]));
  return new URLSearchParams([...kept, ...taken]).toString();
}

/** A filter that is too long, as one that names hundreds of objects is, is left out. */
export function followedQuery(query: string): string {
  const choices = [FOLLOWED_PARAMS, without(FOLLOWED_PARAMS, FILTER_KEYS)];
  return (
    choices.map((names) => withParamsOf("", query, names)).find(({ length }) => length <= MAX_FOLLOWED_LENGTH) ?? ""
  );
}

const projectOf = (path: string): string | undefined => /^\/projects\/([^/]+)/.exec(path)?.[1];

/** Within a project, a link keeps what is on screen unless it says otherwise. Its filter replaces the whole filter. */
export function carryScreen(href: string, from: { pathname: string; search: string }, names = CARRIED_PARAMS): string {
  const [path, query = ""] = href.split("?");
  if (!projectOf(path) || projectOf(path) !== projectOf(from.pathname)) return href;
  const own = [...new URLSearchParams(query).keys()];
  const hasFilter = FILTER_KEYS.some((key) => own.includes(key));
  const carried = withParamsOf(query, from.search, without(names, hasFilter ? [...own, ...FILTER_KEYS] : own));
  return carried ? `${path}?${carried}` : path;
}
