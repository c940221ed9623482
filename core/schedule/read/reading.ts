import { z } from "zod";
import { counted } from "@/core/counted";
import { UserError } from "@/core/errors";
import { isoDay } from "@/core/issues/time";
import { TEXT_ENCODINGS, type TextEncoding } from "@/core/models/text-encodings";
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
  /** Sentences for the user. */
  readonly warnings: readonly string[];
  readonly table?: TablePreview;
}

/** What `snagline schedule --json` prints. */
export interface ReadingSummary extends Omit<Reading, "tasks"> {
  readonly tasks: number;
  /** The distinct GlobalIds that the file names. */
  readonly linkedObjects: number;
  readonly start: string | null;
  readonly finish: string | null;
}

export const MOST_NAMED = 5;

export function listSome(names: readonly string[]): string {
  return [...names.slice(0, MOST_NAMED), ...(names.length > MOST_NAMED ? ["…"] : [])].join(", ");
}

export function checkTaskCount(count: number): void {
  if (count > MAX_TASKS) {
    throw new UserError("too-large", `The schedule has more than the limit of ${counted(MAX_TASKS, "task")}.`);
  }
}

export function inactiveWarnings(tasks: readonly Task[]): string[] {
  const count = counted(tasks.length, "inactive task was", "inactive tasks were");
  return tasks.length > 0 ? [`${count} left out: ${listSome(tasks.map(({ code, name }) => name || code))}.`] : [];
}

/** The last step of every reader. */
export function completeReading(reading: Reading): Reading {
  checkTaskCount(reading.tasks.length);
  const tasks = inheritTimes(reading.tasks);
  const undated = tasks.filter(({ planned, actual }) => !planned && !actual).map(({ code, name }) => code || name);
  const warning = `${counted(undated.length, "task has", "tasks have")} no usable dates: ${listSome(undated)}.`;
  return { ...reading, tasks, warnings: [...reading.warnings, ...(undated.length > 0 ? [warning] : [])] };
}

export function summariseReading({ tasks, ...rest }: Reading): ReadingSummary {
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
