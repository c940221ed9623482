import { useDeferredValue, useMemo } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { sortIssues } from "@/core/issues/sort";
import type { Seconds } from "@/core/issues/time";
import { type ShownIssue, shownAt } from "@/core/issues/tracks";
import { useIssues } from "./issues-provider";
import { useUrlSort } from "./url-filter";

/** Lists may trail the timeline by a frame or two, so that the model and the pins never wait for them. */
export const useDeferredDate = (): Seconds | null => useDeferredValue(useWorkspace((state) => state.date));

/** The issues that pass the filter on a date, in no order. */
export function useIssuesOn(date: Seconds | null): readonly ShownIssue[] {
  const { tracksFor } = useIssues();
  return useMemo(() => shownAt(tracksFor(date !== null), date), [tracksFor, date]);
}

export function useSortedIssuesOn(date: Seconds | null): ShownIssue[] {
  const { lists, people } = useIssues();
  const [sort] = useUrlSort();
  const shown = useIssuesOn(date);
  return useMemo(() => sortIssues(shown, sort, { lists, people }), [shown, sort, lists, people]);
}

/** The list beside the model: the issues that pass the filter on the timeline's date, in their order. */
export const useShownIssues = (): ShownIssue[] => useSortedIssuesOn(useDeferredDate());
