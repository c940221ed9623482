import { isOverdue } from "./filter";
import type { IssueState } from "./issue";
import { type IssueLists, MEANING_COLORS, MEANINGS, offered, statusOf } from "./lists";
import { type Person, personName } from "./people";
import type { Seconds } from "./time";

export const COLOR_BY = ["status", "priority", "assignee", "overdue"] as const;
export type ColorBy = (typeof COLOR_BY)[number];

/** One entry of a legend. */
export interface Category {
  readonly label: string;
  /** 0xRRGGBB. */
  readonly color: number;
  /** Its place in the legend. */
  readonly order: number;
}

/** Gives the same object for the same category, so categories can be compared and counted by identity. */
export type Categorize = (state: IssueState, date: Seconds) => Category;

export const NEUTRAL_COLOR = 0x8a94a3;

// Both scales differ in lightness as well as hue, so they survive colour blindness.
const PRIORITY_COLORS = [0xa50f15, 0xf16913, 0xf0c020, 0x56b4e9, 0x0072b2];
const PERSON_COLORS = [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x332288, 0x999933, 0x882255];

const OVERDUE: Category = { label: "Overdue", color: MEANING_COLORS.open, order: 0 };
const ON_TIME: Category = { label: "Not overdue", color: 0x56b4e9, order: 1 };
const FINISHED: Category = { label: "Resolved or closed", color: NEUTRAL_COLOR, order: 2 };

export function priorityColor(lists: IssueLists, name: string): number {
  const priorities = offered(lists.priority);
  const place = priorities.findIndex((priority) => priority.name === name);
  if (place < 0) return NEUTRAL_COLOR;
  return PRIORITY_COLORS[Math.floor((place * PRIORITY_COLORS.length) / priorities.length)];
}

function byValue(
  read: (state: IssueState) => string | null,
  unsetLabel: string,
  describe: (value: string, known: number) => Category,
): Categorize {
  const categories = new Map<string | null, Category>([
    [null, { label: unsetLabel, color: NEUTRAL_COLOR, order: Number.MAX_SAFE_INTEGER }],
  ]);
  return (state) => {
    const value = read(state);
    const category = categories.get(value) ?? describe(value ?? "", categories.size - 1);
    categories.set(value, category);
    return category;
  };
}

export function categorizer(colorBy: ColorBy, lists: IssueLists, people: readonly Person[]): Categorize {
  switch (colorBy) {
    case "status":
      return byValue(
        (state) => state.status,
        "No status",
        (name) => {
          const status = statusOf(lists, name);
          return { label: name, color: status.color, order: lists.status.indexOf(status) };
        },
      );
    case "priority":
      return byValue(
        (state) => state.priority,
        "No priority",
        (name) => ({ label: name, color: priorityColor(lists, name), order: priorityRank(lists, name) }),
      );
    case "assignee":
      return byValue(
        (state) => state.assignee,
        "Unassigned",
        (assignee, known) => {
          const place = people.findIndex(({ id }) => id === assignee);
          const order = place < 0 ? people.length + known : place;
          return { label: personName(assignee, people), color: PERSON_COLORS[order % PERSON_COLORS.length], order };
        },
      );
    case "overdue":
      return (state, date) => {
        if (isOverdue(state, lists, date)) return OVERDUE;
        return statusOf(lists, state.status).meaning === "open" ? ON_TIME : FINISHED;
      };
  }
}

function priorityRank(lists: IssueLists, name: string | null): number {
  const place = lists.priority.findIndex((priority) => priority.name === name);
  return place < 0 ? lists.priority.length : place;
}

/** Lower is more pressing: open before resolved before closed, then overdue, then by priority, then by status. */
export function pressingRank(state: IssueState, lists: IssueLists, date: Seconds): number {
  const status = statusOf(lists, state.status);
  const urgency = 2 * MEANINGS.indexOf(status.meaning) + Number(!isOverdue(state, lists, date));
  const withPriority = urgency * (lists.priority.length + 1) + priorityRank(lists, state.priority);
  return withPriority * (lists.status.length + 1) + lists.status.indexOf(status) + 1;
}
