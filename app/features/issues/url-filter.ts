import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import { setUrlQuery, useUrlParam } from "@/app/shared/ui/url-state";
import type { IssueFilter } from "@/core/issues/filter";
import { FILTER_KEYS, filterFromQuery, filterToQuery } from "@/core/issues/filter-query";
import { type IssueSort, NEWEST_FIRST, SORT_KEYS } from "@/core/issues/sort";
import { withParamsOf } from "@/core/projects/screen";

export function useUrlFilter(): IssueFilter {
  const params = useSearchParams();
  const query = useMemo(() => filterToQuery(filterFromQuery(params.toString())), [params]);
  return useMemo(() => filterFromQuery(query), [query]);
}

export function setFilter(filter: IssueFilter): void {
  setUrlQuery(withParamsOf(window.location.search, filterToQuery(filter), FILTER_KEYS));
}

/** It starts from the URL, which is ahead of React's state when two changes come quickly. */
export function changeFilter(change: IssueFilter | ((filter: IssueFilter) => IssueFilter)): void {
  const filter = filterFromQuery(window.location.search);
  setFilter({ ...filter, ...(typeof change === "function" ? change(filter) : change) });
}

/** In the URL, a minus sign means descending: `sort=-dueDate`. */
export function useUrlSort(): [IssueSort, (sort: IssueSort) => void] {
  const [text, setText] = useUrlParam("sort");
  const sort = useMemo(() => {
    const by = SORT_KEYS.find((key) => key === text?.replace(/^-/, ""));
    return by ? { by, descending: text !== by } : NEWEST_FIRST;
  }, [text]);
  return [sort, ({ by, descending }) => setText(descending ? `-${by}` : by)];
}
