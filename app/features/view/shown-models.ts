import { QueryObserver } from "@tanstack/react-query";
import { shallow } from "zustand/shallow";
import type { Model } from "@/app/features/project/store";
import { type Outputs, queryClient, trpc } from "@/app/shared/api/client";
import { moveModel } from "./moving-models";
import type { ProjectView } from "./project-view";
import type { ShownModel } from "./view-state";

export type Revision = Outputs["revisions"]["list"][number];

/** The revision that was current on a date. A model is shown as it first came for any date before that. */
function revisionOn(history: readonly Revision[], date: number): Revision | undefined {
  const oldestFirst = history.toSorted((a, b) => a.number - b.number);
  return oldestFirst.findLast(({ publishedAt }) => Number(publishedAt) <= date * 1000) ?? oldestFirst[0];
}

function showModel(model: Model, chosen: Revision | undefined): Omit<ShownModel, "projectId" | "visible"> | null {
  if (!model.revision) return null;
  const isLatest = !chosen || chosen.id === model.revision.id;
  const { id, number } = isLatest ? model.revision : chosen;
  const { placement, bounds } = isLatest ? model : chosen;
  return { modelId: model.id, name: model.name, revisionId: id, number, isLatest, placement, bounds };
}

/** Keeps `shownModels` in step with the project's models and the choice of revisions. Returns the function that stops it. */
export function trackShownModels({ store, workspace }: ProjectView): () => void {
  const projectId = workspace.getState().project.id;
  const query = trpc.revisions.list.queryOptions({ projectId });
  const history = new QueryObserver(queryClient, { ...query, enabled: false });
  const schedules = new QueryObserver(queryClient, trpc.schedules.list.queryOptions({ projectId }));
  let lastInputs: unknown[] = [];

  function update(): void {
    const state = store.getState();
    const { models } = workspace.getState();
    const date = state.revisionsFollowDate ? workspace.getState().date : null;
    const revisions = queryClient.getQueryData(query.queryKey);
    const moving = schedules.getCurrentResult().data;
    const playedDate = state.schedule && workspace.getState().date;
    const playing = state.schedule && playedDate !== null ? { id: state.schedule.id, date: playedDate } : null;
    const inputs = [
      moving,
      playing?.id,
      playing?.date,
      models,
      date,
      revisions,
      state.revisions,
      state.comparedRevisionId,
      state.visibility.hiddenModelIds,
    ];
    if (shallow(inputs, lastInputs)) return;
    lastInputs = inputs;
    history.setOptions({ ...query, enabled: date !== null || Object.keys(state.revisions).length > 0 });
    const shownModels = models.flatMap((model) => {
      const own = revisions?.filter(({ modelId }) => modelId === model.id) ?? [];
      const compared = own.find(({ id }) => id === state.comparedRevisionId);
      const pinned = compared ?? own.find(({ id }) => id === state.revisions[model.id]);
      const shown = showModel(model, pinned ?? (date === null ? undefined : revisionOn(own, date)));
      const visible = !state.visibility.hiddenModelIds?.includes(model.id);
      return shown ? [moveModel({ ...shown, projectId, visible }, moving ?? [], playing)] : [];
    });
    // Most refreshes, such as the progress of an upload, change nothing that is drawn.
    if (JSON.stringify(shownModels) !== JSON.stringify(state.shownModels)) store.setState({ shownModels });
  }

  const stops = [
    store.subscribe(update),
    workspace.subscribe(update),
    history.subscribe(update),
    schedules.subscribe(update),
  ];
  update();
  return () => {
    for (const stop of stops) stop();
  };
}
