import { create } from "zustand";
import type { Seconds } from "@/core/issues/time";
import type { ScheduleView } from "@/core/viewpoints/side-views";

/** Beside the main view. */
export const MOST_PANES = 3;

export interface PaneChoice {
  readonly id: number;
  readonly shows: "issues" | ScheduleView;
  /** Null follows the timeline. */
  readonly date: Seconds | null;
  readonly isLinked: boolean;
}

export const usePanes = create<{ readonly panes: readonly PaneChoice[] }>(() => ({ panes: [] }));

function changePanes(change: (panes: readonly PaneChoice[]) => readonly PaneChoice[]): void {
  usePanes.setState(({ panes }) => ({ panes: change(panes) }));
}

/** It shows the first of `offered` that no pane shows yet. */
export function addPane(offered: readonly PaneChoice["shows"][]): void {
  changePanes((panes) => {
    const shows = offered.find((each) => !panes.some((pane) => pane.shows === each)) ?? "issues";
    return [...panes, { id: (panes.at(-1)?.id ?? 0) + 1, shows, date: null, isLinked: true }].slice(0, MOST_PANES);
  });
}

export function changePane(id: number, change: Partial<PaneChoice>): void {
  changePanes((panes) => panes.map((pane) => (pane.id === id ? { ...pane, ...change } : pane)));
}

export const closePane = (id: number): void => changePanes((panes) => panes.filter((pane) => pane.id !== id));
export const closePanes = (): void => changePanes(() => []);
