import { useSearchParams } from "next/navigation";
import { useCallback, useLayoutEffect, useRef } from "react";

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

/** Replaces the whole query string. */
export function setUrlQuery(query: string): void {
  const url = new URL(window.location.href);
  url.search = query;
  if (url.href !== window.location.href) window.history.replaceState(null, "", url);
}

/** One parameter of the query string as React state. It updates in a transition: do not bind a text input to it. */
export function useUrlParam(
  name: string,
  history: History = "replace",
): [value: string | null, set: (value: string | null) => void] {
  const set = useCallback((value: string | null) => setUrlParams({ [name]: value }, history), [name, history]);
  return [useSearchParams().get(name), set];
}

/** A store's copy of a parameter, for state that is read outside React or changes too fast for the URL. */
export interface ParamBinding {
  readonly name: string;
  /** The URL is written once the value has stayed for this long. */
  readonly restMs?: number;
  read(): string | null;
  apply(text: string | null): void;
  subscribe(listener: () => void): () => void;
}

const waitingWrites = new Set<() => void>();

/** The page's address, after the values that were waiting for a rest have been written to it. */
export function settledLocation(): Location {
  for (const write of waitingWrites) write();
  return window.location;
}

/** Keeps the copy and the URL in step, whichever changes. At the start, the URL counts. */
export function useBoundParam(binding: ParamBinding): void {
  const [param] = useUrlParam(binding.name);
  // Our own write comes back through React late, when the copy may have moved on.
  const inUrl = useRef<string | null>(undefined);

  // `param` only says when to look, since it may lag behind the URL.
  useLayoutEffect(() => {
    const text = readUrlParam(binding.name);
    if (text === inUrl.current) return;
    inUrl.current = text;
    binding.apply(text);
  }, [binding, param]);

  useLayoutEffect(() => {
    let value = binding.read();
    let timer: number | undefined;
    function cancel(): void {
      clearTimeout(timer);
      waitingWrites.delete(write);
    }
    function write(): void {
      cancel();
      inUrl.current = value;
      setUrlParams({ [binding.name]: value });
    }
    const stop = binding.subscribe(() => {
      if (binding.read() === value) return;
      value = binding.read();
      cancel();
      if (value === inUrl.current) return;
      if (!binding.restMs) return write();
      waitingWrites.add(write);
      timer = window.setTimeout(write, binding.restMs);
    });
    return () => {
      stop();
      cancel();
    };
  }, [binding]);
}
