import { useSearchParams } from "next/navigation";
import { useCallback } from "react";

type History = "push" | "replace";

export function readUrlParam(name: string): string | null {
  return new URLSearchParams(window.location.search).get(name);
}

/** Changes the query string without asking the server. Null removes a parameter; "push" adds a step for Back. */
export function setUrlParams(changes: Record<string, string | null>, history: History = "replace"): void {
  const url = new URL(window.location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  if (url.href !== window.location.href) window.history[`${history}State`](null, "", url);
}

/** One parameter of the query string as React state. It updates in a transition: do not bind a text input to it. */
export function useUrlParam(
  name: string,
  history: History = "replace",
): [value: string | null, set: (value: string | null) => void] {
  const set = useCallback((value: string | null) => setUrlParams({ [name]: value }, history), [name, history]);
  return [useSearchParams().get(name), set];
}
