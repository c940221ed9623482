import { mirror } from "@/app/features/live/following";
import type { ProjectView } from "@/app/features/view/project-view";
import type { ViewState } from "@/app/features/view/view-state";
import { api } from "@/app/shared/api/client";
import { coalesce } from "@/core/coalesce";
import { sameValue } from "@/core/issues/issue";
import type { Presentation } from "@/core/live/review";

/** Followers get the camera, the sections and the date through awareness. Storing them can wait for a rest. */
const REST_MS = 1000;

/** What reaches followers only through the stored presentation. */
const STORED_ONLY = ["visibility", "coloring", "lines", "bitmaps", "plan", "colorBy", "revisions"] as const;

/** Stores this view as the review's presentation, now and as it changes. Returns the function that stops. */
export function startPresenting(view: ProjectView, reviewId: string): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting: Presentation[] = [];

  const send = coalesce(async () => {
    for (let presentation = waiting.shift(); presentation; presentation = waiting.shift()) {
      // The next change, or coming back online, stores the presentation again.
      await api.reviews.present.mutate({ reviewId, scene: presentation }).catch(() => {});
    }
  });

  function store(): void {
    clearTimeout(timer);
    const { issueId } = view.workspace.getState();
    // A later presentation replaces an earlier one, but not one of another issue: the minutes list each that was shown.
    if (waiting.at(-1)?.issueId === issueId) waiting.pop();
    waiting.push({ version: 1, view: { ...view.captureViewpoint(), selection: [] }, issueId });
    void send();
  }

  function storeAtRest(): void {
    clearTimeout(timer);
    timer = setTimeout(store, REST_MS);
  }

  const stops = [
    view.cameraMoves.add(storeAtRest),
    view.store.subscribe((state, before) => {
      if (STORED_ONLY.some((part) => state[part] !== before[part])) store();
      else if (state.sections !== before.sections) storeAtRest();
    }),
    view.workspace.subscribe((state, before) => {
      if (state.issueId !== before.issueId) store();
      else if (state.date !== before.date) storeAtRest();
    }),
  ];
  store();
  return () => {
    waiting = [];
    clearTimeout(timer);
    for (const stop of stops) stop();
  };
}

/** The part of a presentation that awareness does not carry. What is the same stays, since a new value restyles the model. */
export function showStyling(view: ProjectView, { view: viewpoint }: Presentation): void {
  const { visibility, coloring, lines, bitmaps, plan = null, colorBy = null, revisions } = viewpoint;
  const wanted: Partial<ViewState> = { visibility, coloring, lines, bitmaps, plan, colorBy };
  const state = view.store.getState();
  const changed = Object.entries(wanted).filter(([part, value]) => !sameValue(value, Reflect.get(state, part)));
  view.store.setState(Object.fromEntries(changed));
  if (state.shownModels.some(({ modelId, revisionId }) => revisions[modelId] !== revisionId)) {
    // Without the list of revisions the latest stay on show, which is the best that can be done.
    view.showRevisions(revisions).catch(() => {});
  }
}

/** The rest of it, for when the lead is not there to follow. */
export function showPlace(view: ProjectView, { view: { camera, sections, date }, issueId }: Presentation): void {
  mirror(view, { camera: camera ?? undefined, sections, date: date ?? undefined, issueId: issueId ?? undefined });
}
