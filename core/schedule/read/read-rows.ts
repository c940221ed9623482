import { DAY } from "@/core/issues/time";
import { BLANK_TASK, type Task, type TaskKind } from "../task";
import type { Column, Mapping, Row } from "./columns";
import type { Moment } from "./dates";
import { isInWorkingDays, parseDuration, unitNamed } from "./durations";
import { remarkOf, simplified } from "./headings";
import { parseLevel } from "./outline";
import { actualPeriod, plannedPeriod } from "./periods";
import { checkTaskCount } from "./reading";

export const DATE_COLUMNS = ["start", "finish", "actualStart", "actualFinish"] as const;

const GLOBAL_ID = /^[\w$]{22}$/;
const NOTHING = /^(-+|n\/?a|nv|null|none|tb[cd])?$/i;
const NO = /^(no|nein|nee|non|não|nej|nei|false|falsch|0)$/i;
const CANCELLED = /^(ina[ck]ti|cancel|annul|stornier|entfall|entfällt|vervallen)/i;

/** The part of a sheet below its header. */
export interface Table {
  readonly name: string;
  readonly headings: Row;
  readonly mapping: Mapping;
  /** With the index that each has in the sheet. */
  readonly rows: readonly (readonly [index: number, row: Row])[];
}

export interface RowListener {
  momentOf(text: string): Moment | undefined;
  onUnread(text: string, rowIndex: number): void;
  onInactive(task: Task): void;
  /** A task's finish follows from a duration that is in working days, or in a unit that is not known. */
  onDoubtfulDuration(): void;
}

export function kindNamed(text: string): TaskKind {
  if (/demol|remov|dismantl|dispos|abbruch|abriss|sloop/i.test(text)) return "demolish";
  return /temp|tijdelijk|provisor/i.test(text) ? "temporary" : "build";
}

export const cellOf = ({ mapping }: Table, row: Row, column: Column): string => row[mapping[column] ?? -1] ?? "";

/** Rows that differ only in their GlobalIds are one task. */
export function readRows(table: Table, listener: RowListener): Task[] {
  const remark = remarkOf(cellOf(table, table.headings, "duration"));
  const unit = remark
    ? (unitNamed(remark) ??
      remark
        .split(/[\s,]+/)
        .map(unitNamed)
        .find(Boolean))
    : DAY;
  // A status of 0 is work that has not begun.
  const isYesOrNo = simplified(cellOf(table, table.headings, "active")) !== "status";
  const tasks = new Map<string, Task & { globalIds: string[] }>();
  for (const [index, row] of table.rows) {
    const cell = (column: Column): string => cellOf(table, row, column);
    const noteUnread = (text: string): void => {
      if (!NOTHING.test(text)) listener.onUnread(text, index);
    };
    const [start, finish, actualStart, actualFinish] = DATE_COLUMNS.map((column) => {
      const moment = listener.momentOf(cell(column));
      if (!moment) noteUnread(cell(column));
      return moment;
    });
    const duration = start && finish ? 0 : parseDuration(cell("duration"), unit);
    if (duration === undefined) noteUnread(cell("duration"));
    if (duration && (!unit || [remark, cell("duration")].some(isInWorkingDays))) listener.onDoubtfulDuration();
    const task = {
      ...BLANK_TASK,
      code: cell("code"),
      name: cell("name"),
      level: parseLevel(cell("level")),
      kind: kindNamed(cell("kind")),
      planned: plannedPeriod(start, finish, duration),
      actual: actualPeriod(actualStart, actualFinish),
      storey: cell("storey"),
      type: cell("type"),
      globalIds: [],
    };
    if (CANCELLED.test(cell("active")) || (isYesOrNo && NO.test(cell("active")))) {
      listener.onInactive(task);
      continue;
    }
    const identity = table.mapping.globalIds === undefined ? String(index) : JSON.stringify(task);
    if (!tasks.has(identity)) tasks.set(identity, task);
    checkTaskCount(tasks.size);
    for (const [word] of cell("globalIds").matchAll(/[^\s,;|]+/g)) {
      if (GLOBAL_ID.test(word)) tasks.get(identity)?.globalIds.push(word);
      else noteUnread(word);
    }
  }
  return [...tasks.values()];
}
