import { create } from "zustand";

export interface MarkupSource {
  readonly issueId: string;
  readonly viewpointId: string;
  readonly src: string;
}

interface OpenMarkup {
  /** The viewpoint whose markup is open. Following the lead of a review sets it too. */
  readonly viewpointId: string | null;
  /** The snapshots that are on the page. */
  readonly sources: readonly MarkupSource[];
}

export const useOpenMarkup = create<OpenMarkup>(() => ({ viewpointId: null, sources: [] }));

export function openMarkup(viewpointId: string | null): void {
  useOpenMarkup.setState({ viewpointId });
}

/** Returns the function that takes it off again. */
export function registerSource(source: MarkupSource): () => void {
  useOpenMarkup.setState(({ sources }) => ({ sources: [...sources, source] }));
  return () => useOpenMarkup.setState(({ sources }) => ({ sources: sources.filter((other) => other !== source) }));
}
