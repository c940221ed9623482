import type { UnreadValue } from "@/core/messages/english/schedules";
import { message } from "@/core/messages/message";
import type { Task } from "../task";
import { chooseSheets, type HeadedSheet, type Sheet } from "./choose-sheets";
import type { Mapping, Row } from "./columns";
import { findDateOrder } from "./date-order";
import { type DateOrder, parseDate } from "./dates";
import { datedColumns, isDate } from "./find-header";
import { readTimeHeading } from "./headings";
import { cellOf, DATE_COLUMNS, readRows, type Table } from "./read-rows";
import { inactiveWarnings, MOST_NAMED, type Reading, type ReadOptions, someOf } from "./reading";

const PREVIEW_ROWS = 5;

const isSameRow = (a: Row, b: Row): boolean => a.length === b.length && a.every((text, at) => text === b[at]);

function tableOf({ name, rows, header }: HeadedSheet, mapping: Mapping): Table {
  const columns = Object.values(mapping);
  // Below a bar chart's dates stand their week numbers or weekdays, in a row that is no task.
  const hasValues = (row: Row): boolean => (columns.length > 0 ? columns.some((at) => row[at]) : row.some(Boolean));
  const isData = (row: Row): boolean => hasValues(row) && !isSameRow(row, rows[header.index]);
  const data = [...rows.entries()].filter(([index, row]) => index > header.index && isData(row));
  return { name, headings: header.headings, mapping, rows: data };
}

/** Dates under a heading that we do not know may be the very ones that matter. */
function passedOverColumns({ headings, mapping, rows }: Table): string[] {
  const used = Object.values(mapping);
  const hasPlan = mapping.start !== undefined && mapping.finish !== undefined;
  const isBesideThePlan = (heading: string): boolean =>
    isDate(heading) || (hasPlan && ["early", "baseline", "other"].includes(readTimeHeading(heading)?.basis ?? ""));
  return datedColumns(rows.map(([, row]) => row))
    .filter((column) => !used.includes(column) && !isBesideThePlan(headings[column] ?? ""))
    .map((column) => (headings[column] ? `"${headings[column].slice(0, 40)}"` : `#${column + 1}`));
}

function readTasks(tables: readonly Table[], dates: readonly string[], order: DateOrder): Omit<Reading, "format"> {
  const moments = new Map([...new Set(dates)].map((text) => [text, parseDate(text, order)]));
  const [unread, inactive]: [UnreadValue[], Task[]] = [[], []];
  let [unreadCount, doubtfulCount] = [0, 0];
  const tasks = tables.flatMap((table) =>
    readRows(table, {
      momentOf: (text) => moments.get(text),
      onInactive: (task) => inactive.push(task),
      onDoubtfulDuration: () => doubtfulCount++,
      onUnread(text, index) {
        const sheet = tables.length > 1 ? table.name : undefined;
        if (unreadCount++ < MOST_NAMED) unread.push({ text: text.slice(0, 40), row: index + 1, sheet });
      },
    }),
  );
  const warnings = [
    ...(unreadCount > 0 ? [message("schedule.unreadValues", { count: unreadCount, examples: unread })] : []),
    ...(doubtfulCount > 0 ? [message("schedule.calendarDays", { count: doubtfulCount })] : []),
    ...inactiveWarnings(inactive),
  ];
  return { tasks, warnings };
}

/** The preview shows the first sheet, so the columns that the user chooses hold for the sheets with its headings. */
export function readTable(format: Reading["format"], sheets: readonly Sheet[], options: ReadOptions): Reading {
  const { chosen, names, warnings } = chooseSheets(sheets, options.sheet);
  const tables = chosen.map((sheet) => {
    const isLikeFirst = isSameRow(sheet.header.headings, chosen[0].header.headings);
    return tableOf(sheet, (isLikeFirst && options.mapping) || sheet.header.mapping);
  });
  const [{ headings, mapping, rows }] = tables;
  const firstRows = rows.slice(0, PREVIEW_ROWS).map(([, row]) => row);
  const table = { headings, mapping, firstRows, ...(names.length > 1 && { sheets: names }) };
  if (DATE_COLUMNS.every((column) => mapping[column] === undefined)) return { format, table, tasks: [], warnings };

  const dates = tables.flatMap((each) =>
    each.rows.flatMap(([, row]) => DATE_COLUMNS.map((column) => cellOf(each, row, column))),
  );
  const found = options.dateOrder ? { order: options.dateOrder } : findDateOrder(dates);
  if ("unclear" in found) {
    return {
      format,
      table: { ...table, unclearDate: found.unclear, unclearOrders: found.orders },
      tasks: [],
      warnings,
    };
  }
  const read = readTasks(tables, dates, found.order);
  const passedOver = options.mapping ? [] : [...new Set(tables.flatMap(passedOverColumns))];
  const unused = passedOver.length > 0 ? [message("schedule.unusedColumns", someOf(passedOver))] : [];
  return { format, table, tasks: read.tasks, warnings: [...warnings, ...unused, ...read.warnings] };
}
