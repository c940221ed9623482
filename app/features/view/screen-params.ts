import type { ParamBinding } from "@/app/shared/ui/url-state";
import { toDate } from "@/core/issues/time";
import { viewpointSchema } from "@/core/viewpoints/viewpoint";
import type { ProjectView } from "./project-view";

/** A drag or a playback changes the date in every frame, and browsers limit how often the URL may change. */
const DATE_REST_MS = 500;

export function screenParams({ workspace, store }: ProjectView): Record<"date" | "schedule" | "paint", ParamBinding> {
  return {
    date: {
      name: "date",
      restMs: DATE_REST_MS,
      subscribe: workspace.subscribe,
      read: () => toDate(workspace.getState().date)?.toJSON() ?? null,
      apply(text) {
        const time = Date.parse(text ?? "");
        workspace.getState().setDate(Number.isNaN(time) ? null : time / 1000);
      },
    },
    schedule: {
      name: "schedule",
      subscribe: store.subscribe,
      read() {
        const { schedule } = store.getState();
        return schedule && `${schedule.id}.${schedule.view}`;
      },
      apply(text) {
        const [id, view] = text?.split(".") ?? [];
        store.setState({ schedule: viewpointSchema.shape.schedule.safeParse({ id, view }).data ?? null });
      },
    },
    paint: {
      name: "paint",
      subscribe: store.subscribe,
      read: () => store.getState().colorBy,
      apply: (colorBy) => store.setState({ colorBy }),
    },
  };
}
