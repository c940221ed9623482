import { eventTime, type IssueEvent } from "./events";
import type { IssueState, PastValue } from "./issue";

/** Leaves out whatever else the object holds, such as the description, which is too large to keep for every issue. */
export function stateOf(fields: IssueState): IssueState {
  const { title, type, status, priority, assignee, dueDate, labels, milestone } = fields;
  const { watchers, related, objects, pin, needsVerification, deleted } = fields;
  const links = { watchers, related, objects, pin };
  return { title, type, status, priority, assignee, dueDate, labels, milestone, ...links, needsVerification, deleted };
}

export function pastOf(log: readonly IssueEvent[]): PastValue[] {
  return log.flatMap((event) =>
    event.kind === "changed" && event.field !== "description"
      ? [[eventTime(event), event.field, event.from] as PastValue]
      : [],
  );
}
