import type { Seconds } from "@/core/issues/time";
import { DATE_ORDERS, type DateOrder, parseDate } from "./dates";

export interface UnclearDate {
  readonly unclear: string;
  /** The ways to read it that the other dates allow. */
  readonly orders: readonly DateOrder[];
}

type Readings = { readonly text: string } & Record<DateOrder, Seconds | undefined>;

function spreadOf(readings: readonly Readings[], order: DateOrder): Seconds {
  const times = readings.flatMap((reading) => reading[order] ?? []);
  return times.reduce((a, b) => Math.max(a, b), -Infinity) - times.reduce((a, b) => Math.min(a, b), Infinity);
}

/**
 * Most dates with a short year can also be read with the year first. That reading is taken seriously only where it
 * keeps the dates as close together as the others do: 26/04/13 and 26/04/24 are 11 days apart, or else 11 years.
 */
function mayBeYearFirst(readings: readonly Readings[], others: readonly DateOrder[]): boolean {
  const dates = readings.filter((reading) => DATE_ORDERS.some((order) => reading[order] !== undefined));
  if (dates.some(({ ymd }) => ymd === undefined) || dates.every(({ ymd, dmy }) => ymd === dmy)) return false;
  return dates.length > 1 && others.every((order) => spreadOf(dates, "ymd") <= spreadOf(dates, order));
}

/** The order in which all these dates can be read or, where that leaves several readings, a date to ask about. */
export function findDateOrder(texts: Iterable<string>): { order: DateOrder } | UnclearDate {
  const readings = [...new Set(texts)].map((text): Readings => {
    const [dmy, mdy, ymd] = DATE_ORDERS.map((order) => parseDate(text, order)?.time);
    return { text, dmy, mdy, ymd };
  });
  const differing = readings.filter(({ dmy, mdy }) => dmy !== mdy);
  const fits = (order: DateOrder): boolean => differing.every((reading) => reading[order] !== undefined);
  const fitting: DateOrder[] = differing.length === 0 ? ["dmy"] : (["dmy", "mdy"] as const).filter(fits);
  const orders: DateOrder[] = mayBeYearFirst(readings, fitting) ? [...fitting, "ymd"] : fitting;
  if (orders.length === 1) return { order: orders[0] };
  const example = readings.find((reading) => new Set(orders.map((order) => reading[order])).size > 1);
  return { unclear: (example ?? differing[0]).text, orders: orders.length > 0 ? orders : ["dmy", "mdy"] };
}

const FIRST_PARTS: Record<DateOrder, string> = { dmy: "day", mdy: "month", ymd: "year" };
const either = new Intl.ListFormat("en-GB", { type: "disjunction" });

interface Question {
  readonly unclearDate?: string;
  readonly unclearOrders?: readonly DateOrder[];
}

/** For the command line: "07/01/23 is ambiguous: day or month first? Add --date-order dmy or mdy." */
export function askForDateOrder({ unclearDate, unclearOrders = ["dmy", "mdy"] }: Question): string {
  const parts = either.format(unclearOrders.map((order) => FIRST_PARTS[order]));
  return `${unclearDate} is ambiguous: ${parts} first? Add --date-order ${either.format(unclearOrders)}.`;
}

/** "Is the day or the month first in 07/01/23?" */
export function dateOrderQuestion({ unclearDate, unclearOrders = ["dmy", "mdy"] }: Question): string {
  return `Is ${either.format(unclearOrders.map((order) => `the ${FIRST_PARTS[order]}`))} first in ${unclearDate}?`;
}
