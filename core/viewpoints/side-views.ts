export const SCHEDULE_VIEWS = ["planned", "actual", "deviation"] as const;

export type ScheduleView = (typeof SCHEDULE_VIEWS)[number];

export const SCHEDULE_VIEW_LABELS: Record<ScheduleView, string> = {
  planned: "Planned",
  actual: "Actual",
  deviation: "Ahead or behind",
};

/** What each colour of a schedule means. Work in progress is not green, which stands for a closed issue. */
export const SCHEDULE_STATES = {
  build: { label: "Being built", color: 0x8a4fff },
  demolish: { label: "Being demolished", color: 0xcc79a7 },
  temporary: { label: "Temporary", color: 0xf0e442 },
  ahead: { label: "Ahead", color: 0x56b4e9 },
  behind: { label: "Behind", color: 0xe69f00 },
} as const;

/** Where a colour says how work stands against the plan, an issue's colour would be read as such a verdict. */
export const showsIssueColors = (view: ScheduleView | undefined): boolean => view !== "deviation";
