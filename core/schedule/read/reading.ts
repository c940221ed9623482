import { z } from "zod";
import { UserError } from "@/core/errors";
import type { TextEncoding } from "@/core/formats/text-encodings";
import { TEXT_ENCODINGS } from "@/core/formats/text-encodings";
import { isoDay } from "@/core/issues/time";
import type { Some } from "@/core/messages/english/schedules";
import { inEnglish, message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import { inheritTimes, MAX_TASKS, spanOf, type Task } from "../task";
import { COLUMNS, type Column, type Mapping } from "./columns";
import { DATE_ORDERS, type DateOrder } from "./dates";

/** What the user can say of a file where it cannot be known from the file. */
export const readOptionsSchema = z.object({
  dateOrder: z.enum(DATE_ORDERS).optional(),
  encoding: z.enum(Object.keys(TEXT_ENCODINGS) as TextEncoding[]).optional(),
  mapping: z.partialRecord(z.enum(Object.keys(COLUMNS) as Column[]), z.int().min(0)).optional(),
  /** Left out, each visible sheet that has tasks. */
  sheet: z.string().max(200).optional(),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

export interface TablePreview {
  readonly headings: readonly string[];
  readonly firstRows: readonly (readonly string[])[];
  readonly mapping: Mapping;
  /** Where there are several to choose from. */
  readonly sheets?: readonly string[];
  /** A date that can be read in several orders. No task is read until the user says which. */
  readonly unclearDate?: string;
  readonly unclearOrders?: readonly DateOrder[];
}

export interface Reading {
  readonly format: "IFC" | "MS Project XML" | "Primavera XML" | "Primavera XER" | "CSV" | "XLSX";
  readonly tasks: readonly Task[];
  readonly warnings: readonly Sentence[];
  readonly table?: TablePreview;
}

/** What `snagline schedule --json` prints. It is stored with its warnings as `Sentence`s. */
export interface ReadingSummary<Warning = string> extends Omit<Reading, "tasks" | "warnings"> {
  readonly warnings: readonly Warning[];
  readonly tasks: number;
  /** The distinct GlobalIds that the file names. */
  readonly linkedObjects: number;
  readonly start: string | null;
  readonly finish: string | null;
}

export const MOST_NAMED = 5;

export const someOf = (names: readonly string[]): Some => ({
  count: names.length,
  examples: names.slice(0, MOST_NAMED),
});

export function checkTaskCount(count: number): void {
  if (count > MAX_TASKS) {
    throw new UserError("too-large", message("schedule.tooManyTasks", { limit: MAX_TASKS }));
  }
}

export function inactiveWarnings(tasks: readonly Task[]): Sentence[] {
  return tasks.length > 0
    ? [message("schedule.inactiveTasks", someOf(tasks.map(({ code, name }) => name || code)))]
    : [];
}

/** The last step of every reader. */
export function completeReading(reading: Reading): Reading {
  checkTaskCount(reading.tasks.length);
  const tasks = inheritTimes(reading.tasks);
  const undated = tasks.filter(({ planned, actual }) => !planned && !actual).map(({ code, name }) => code || name);
  const warning = message("schedule.undatedTasks", someOf(undated));
  return { ...reading, tasks, warnings: [...reading.warnings, ...(undated.length > 0 ? [warning] : [])] };
}

export function summariseReading({ tasks, ...rest }: Reading): ReadingSummary<Sentence> {
  const span = spanOf(tasks, ["planned"]) ?? spanOf(tasks);
  const linkedObjects = new Set(tasks.flatMap(({ globalIds }) => globalIds)).size;
  return {
    tasks: tasks.length,
    linkedObjects,
    start: span && isoDay(span.start),
    finish: span && isoDay(span.finish),
    ...rest,
  };
}

export function summaryInEnglish(summary: ReadingSummary<Sentence>): ReadingSummary {
  return { ...summary, warnings: summary.warnings.map(inEnglish) };
}
