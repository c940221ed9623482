import { type StepFunction, valueAt } from "@/core/variants/variant";
import type { IssueAt, IssueState, IssueSummary, StateField } from "./issue";
import { overdueFrom, type Seconds } from "./time";

// A summary never changes, so its history is worked out once.
const histories = new WeakMap<IssueSummary, StepFunction<IssueAt>>();

/** Every state that the issue has had. It agrees with `replay` on every date, but is found by a binary search. */
export function historyOf(issue: IssueSummary): StepFunction<IssueAt> {
  let history = histories.get(issue);
  if (!history) {
    history = rewind(issue);
    histories.set(issue, history);
  }
  return history;
}

function rewind(issue: IssueSummary): StepFunction<IssueAt> {
  // An import can record an old change after a newer one. The later record wins from its own date on.
  const nextChange = new Map<StateField, Seconds>();
  const undos = issue.past.toReversed().map(([recorded, field, value]) => {
    const time = Math.min(recorded, nextChange.get(field) ?? Infinity);
    nextChange.set(field, time);
    return { time, field, value };
  });
  undos.sort((a, b) => b.time - a.time);

  const raisedAt = issue.createdAt ?? -Infinity;
  const keys: Seconds[] = [];
  const values: IssueAt[] = [];
  let state: IssueState = issue.state;
  for (const { time, field, value } of undos) {
    if (time <= raisedAt) break;
    if (time !== keys.at(-1)) {
      keys.push(time);
      values.push({ issue, state });
    }
    state = { ...state, [field]: value };
  }
  keys.push(raisedAt);
  values.push({ issue, state });
  return { keys: keys.reverse(), values: values.reverse() };
}

/** The history with a step added for each time that the issue fell overdue, so that no filter flips between steps. */
export function overdueHistoryOf(issue: IssueSummary, present: Seconds): StepFunction<IssueAt> {
  const history = historyOf(issue);
  const keys: Seconds[] = [];
  const values: IssueAt[] = [];
  history.values.forEach((at, step) => {
    const start = history.keys[step];
    const lapse = at.state.dueDate === null ? Infinity : overdueFrom(at.state.dueDate);
    const lapses = lapse > start && lapse < (history.keys[step + 1] ?? present);
    for (const time of lapses ? [start, lapse] : [start]) {
      keys.push(time);
      values.push(at);
    }
  });
  return { keys, values };
}

/** Undefined before the issue was raised. A null date is the present. */
export function issueAt(issue: IssueSummary, date: Seconds | null): IssueAt | undefined {
  return date === null ? { issue, state: issue.state } : valueAt(historyOf(issue), date);
}
