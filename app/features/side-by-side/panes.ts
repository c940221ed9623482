import { create } from "zustand";
import type { ParamBinding } from "@/app/shared/ui/url-state";
import { type Seconds, toDate } from "@/core/issues/time";
import { SCHEDULE_VIEWS, type ScheduleView } from "@/core/viewpoints/side-views";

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

const FREE = "free";
const SHOWN = ["issues", ...SCHEDULE_VIEWS] as const;

/** For each pane what it shows, then its date if it has one, then "free" if its camera is: `actual_DATE_free,issues`. */
export function panesToText(panes: readonly PaneChoice[]): string | null {
  const parts = panes.map(({ shows, date, isLinked }) => [shows, toDate(date)?.toJSON(), !isLinked && FREE]);
  return parts.map((each) => each.filter(Boolean).join("_")).join() || null;
}

export function panesFromText(text: string | null): PaneChoice[] {
  const panes = (text ?? "").split(",").flatMap((each) => {
    const [name, ...rest] = each.split("_");
    const shows = SHOWN.find((known) => known === name);
    const time = Date.parse(rest[0]);
    return shows ? [{ shows, date: Number.isNaN(time) ? null : time / 1000, isLinked: !rest.includes(FREE) }] : [];
  });
  return panes.slice(0, MOST_PANES).map((pane, index) => ({ id: index + 1, ...pane }));
}

export const PANES_PARAM: ParamBinding = {
  name: "side",
  subscribe: usePanes.subscribe,
  read: () => panesToText(usePanes.getState().panes),
  apply: (text) => changePanes(() => panesFromText(text)),
};
