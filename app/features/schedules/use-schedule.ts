import { skipToken, useQueries, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useProjectId } from "@/app/features/project/store";
import { objectListQuery } from "@/app/features/view/object-lists";
import { useViewState } from "@/app/features/view/view-provider";
import { refresh, trpc } from "@/app/shared/api/client";
import type { ObjectList } from "@/core/models/object-list";
import { type Links, linkTasks } from "@/core/schedule/links";
import type { Schedule } from "@/core/schedule/schedule";

/** Options for a mutation that changes a schedule. */
export const REFRESHING_SCHEDULES = { onSuccess: (): Promise<void> => refresh(trpc.schedules) };

/** The schedule that the view shows, once it has loaded. */
export function useShownSchedule(): Schedule | undefined {
  const projectId = useProjectId();
  const scheduleId = useViewState((state) => state.schedule?.id);
  const { data, error } = useQuery(trpc.schedules.get.queryOptions(scheduleId ? { projectId, scheduleId } : skipToken));
  return scheduleId && !(error?.data?.httpStatus === 404) ? data : undefined;
}

const allData = (results: { data?: ObjectList }[]): (ObjectList | undefined)[] => results.map(({ data }) => data);

/** Which objects of the revisions in view each task reaches. */
export function useLinks(schedule: Schedule | undefined): Links | undefined {
  const projectId = useProjectId();
  // As text, so that a model which only moves does not have everything linked again.
  const shown = useViewState(({ shownModels }) =>
    shownModels.map(({ modelId, revisionId }) => `${modelId} ${revisionId}`).join(),
  );
  const models = useMemo(
    () =>
      shown
        .split(",")
        .filter(Boolean)
        .map((pair) => pair.split(" ")),
    [shown],
  );
  const queries = schedule ? models.map(([, revisionId]) => objectListQuery({ projectId, revisionId })) : [];
  const lists = useQueries({ queries, combine: allData });
  const field = schedule?.rule?.field;
  const revisionIds = models.map(([, revisionId]) => revisionId);
  const values = useQuery(trpc.objects.values.queryOptions(field ? { projectId, field, revisionIds } : skipToken)).data;

  return useMemo(() => {
    const loaded = lists.flatMap((list, index) => (list ? [{ modelId: models[index][0], list }] : []));
    const isReady = schedule && loaded.length === models.length && (values || !schedule.rule);
    return isReady ? linkTasks(schedule, loaded, values) : undefined;
  }, [schedule, models, lists, values]);
}
