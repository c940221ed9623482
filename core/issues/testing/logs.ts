import fc from "fast-check";
import { eventTime, type IssueEvent, replay } from "../events";
import { BLANK_FIELDS } from "../fields/values";
import { type IssueFields, type IssueSummary, type PastValue, stateOf } from "../issue";
import { DEFAULT_LISTS } from "../lists";
import { DAY } from "../time";

export const PRESENT = 100 * DAY;
export const MODEL = "00000000-0000-4000-8000-000000000001";
export const OBJECT_KEYS = ["a", "b", "c"];

export const BLANK: IssueFields = { ...BLANK_FIELDS, title: "An issue", status: "Open" };

export function summary(number: number, state: Partial<IssueFields> = {}, rest: Partial<IssueSummary> = {}) {
  const authorship = { author: "author", createdAt: 0, modifiedBy: null, modifiedAt: null, imported: false };
  const parts = { past: [], storeys: [], snapshot: null, commentCount: 0 };
  return { id: `id${number}`, number, ...authorship, ...parts, state: stateOf({ ...BLANK, ...state }), ...rest };
}

const namesOf = (values: readonly { name: string }[]) => values.map(({ name }) => name);

/** Few distinct days, so that ties are common, and some after the present. */
export const anyDay = fc.integer({ min: 0, max: 22 }).map((step) => step * 5 * DAY);

export const anyChanges = fc.record(
  {
    status: fc.constantFrom(...namesOf(DEFAULT_LISTS.status)),
    priority: fc.constantFrom(null, ...namesOf(DEFAULT_LISTS.priority)),
    assignee: fc.constantFrom(null, "name:Architect", "name:Engineer"),
    labels: fc.subarray(namesOf(DEFAULT_LISTS.labels)),
    dueDate: fc.option(anyDay),
    title: fc.constantFrom("One", "Two"),
    deleted: fc.constantFrom(false, false, false, true),
  },
  { requiredKeys: [] },
);

const anyFields = fc
  .tuple(anyChanges, fc.option(fc.subarray(OBJECT_KEYS)))
  .map(([changes, keys]) => ({ ...changes, ...(keys && { objects: keys.map((key) => ({ modelId: MODEL, key })) }) }));

/** As imports leave it: dates may be missing, out of order, before the issue itself or in the future. */
export const anyLog = fc
  .array(fc.tuple(fc.option(anyDay), anyFields), { minLength: 1, maxLength: 8 })
  .map(([[createdAt, first], ...steps]) => {
    const stamp = { id: 0, issueId: "", actor: null, recordedAt: PRESENT, imported: true };
    let fields = { ...BLANK, ...first };
    const log: IssueEvent[] = [{ ...stamp, kind: "created", to: fields, happenedAt: createdAt }];
    for (const [happenedAt, changes] of steps) {
      for (const [field, to] of Object.entries(changes)) {
        log.push({ ...stamp, happenedAt, kind: "changed", field, from: fields[field], to });
        fields = { ...fields, [field]: to };
      }
    }
    return log;
  });

export function summaryOfLog(log: IssueEvent[], number = 1) {
  const past = log.flatMap((event) => (event.kind === "changed" ? [[eventTime(event), event.field, event.from]] : []));
  const createdAt = log[0].happenedAt === null ? null : eventTime(log[0]);
  return summary(number, replay(log, Infinity), { createdAt, past: past as PastValue[] });
}
