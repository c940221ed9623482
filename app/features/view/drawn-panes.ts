import type { Seconds } from "@/core/issues/time";
import type { ScheduleView } from "@/core/viewpoints/side-views";
import type { Viewer } from "@/viewer/viewer";

export interface DrawnPane {
  readonly viewer: Viewer;
  readonly shows: "issues" | ScheduleView;
  /** Null follows the timeline. */
  readonly date: Seconds | null;
}

/** The panes beside the main view, by a number that gives their order. A video draws them all at once. */
export const drawnPanes = new Map<number, DrawnPane>();
