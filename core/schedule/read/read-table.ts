import { counted } from "@/core/counted";
import { UserError } from "@/core/errors";
import { BLANK_TASK, type Task, type TaskKind } from "../task";
import { type Column, findHeader, type Row } from "./columns";
import { findDateOrder, type Moment, parseDate, parseDuration } from "./dates";
import { parseLevel } from "./outline";
import { actualPeriod, plannedPeriod } from "./periods";
import { checkTaskCount, listSome, MOST_NAMED, type Reading, type ReadOptions } from "./reading";

const DATE_COLUMNS = ["start", "finish", "actualStart", "actualFinish"] as const;
const PREVIEW_ROWS = 5;
const GLOBAL_ID = /^[\w$]{22}$/;
const NOTHING = /^(-+|n\/?a|nv|null|none|tb[cd])?$/i;

export function kindNamed(text: string): TaskKind {
  if (/demol|remov|dismantl|dispos|abbruch|abriss|sloop/i.test(text)) return "demolish";
  return /temp|tijdelijk|provisor/i.test(text) ? "temporary" : "build";
}

/** Reads the rows of a CSV file or a worksheet. Rows that differ only in their GlobalIds are one task. */
export function readTable(format: Reading["format"], allRows: readonly Row[], options: ReadOptions): Reading {
  const header = findHeader(allRows);
  if (!header)
    throw new UserError("invalid", "No row names the columns. A schedule needs a header such as: Name, Start, Finish.");
  const headings = allRows[header.index];
  const mapping = options.mapping ?? header.mapping;
  const repeatsHeader = (row: Row): boolean =>
    row.length === headings.length && row.every((text, at) => text === headings[at]);
  const isData = (row: Row): boolean => row.some(Boolean) && !repeatsHeader(row);
  const rows = [...allRows.entries()].filter(([index, row]) => index > header.index && isData(row));
  const cell = (row: Row, column: Column): string => row[mapping[column] ?? -1] ?? "";
  const table = { headings, mapping, firstRows: rows.slice(0, PREVIEW_ROWS).map(([, row]) => row) };
  if (DATE_COLUMNS.every((column) => mapping[column] === undefined)) return { format, table, tasks: [], warnings: [] };

  const dates = rows.flatMap(([, row]) => DATE_COLUMNS.map((column) => cell(row, column)));
  const found = options.dateOrder ? { order: options.dateOrder } : findDateOrder(dates);
  if ("unclear" in found) return { format, table: { ...table, unclearDate: found.unclear }, tasks: [], warnings: [] };

  const moments = new Map([...new Set(dates)].map((text) => [text, parseDate(text, found.order)]));
  const unread: string[] = [];
  let unreadCount = 0;
  const tasks = new Map<string, Task & { globalIds: string[] }>();
  for (const [index, row] of rows) {
    const noteUnread = (text: string): void => {
      if (!NOTHING.test(text) && unreadCount++ <= MOST_NAMED) unread.push(`"${text.slice(0, 40)}" in row ${index + 1}`);
    };
    const [start, finish, actualStart, actualFinish] = DATE_COLUMNS.map((column): Moment | undefined => {
      const moment = moments.get(cell(row, column));
      if (!moment) noteUnread(cell(row, column));
      return moment;
    });
    const duration = parseDuration(cell(row, "duration"));
    if (duration === undefined && !(start && finish)) noteUnread(cell(row, "duration"));
    const task = {
      ...BLANK_TASK,
      code: cell(row, "code"),
      name: cell(row, "name"),
      level: parseLevel(cell(row, "level")),
      kind: kindNamed(cell(row, "kind")),
      planned: plannedPeriod(start, finish, duration),
      actual: actualPeriod(actualStart, actualFinish),
      storey: cell(row, "storey"),
      type: cell(row, "type"),
      globalIds: [],
    };
    const identity = mapping.globalIds === undefined ? String(index) : JSON.stringify(task);
    if (!tasks.has(identity)) tasks.set(identity, task);
    checkTaskCount(tasks.size);
    for (const [word] of cell(row, "globalIds").matchAll(/[^\s,;|]+/g)) {
      if (GLOBAL_ID.test(word)) tasks.get(identity)?.globalIds.push(word);
      else noteUnread(word);
    }
  }
  const warnings =
    unread.length > 0 ? [`${counted(unreadCount, "value")} could not be read: ${listSome(unread)}.`] : [];
  return { format, table, tasks: [...tasks.values()], warnings };
}
