import { DAY, type Seconds } from "@/core/issues/time";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];

export interface Moment {
  readonly time: Seconds;
  /** No time of day was given, so as a finish it means the end of that day. */
  readonly isWholeDay: boolean;
}

export const LANGUAGES = ["en", "de", "nl", "fr", "es", "it", "pt", "pl", "sv", "da", "nb", "ru"];
/** No date or duration is spelt with as many characters. */
export const MAX_LENGTH = 100;
/** Spreadsheets count days from here. */
export const SERIAL_EPOCH = Date.UTC(1899, 11, 30) / 1000;

export const isPlausibleTime = (time: Seconds): boolean =>
  time >= Date.UTC(1900, 0) / 1000 && time < Date.UTC(3000, 0) / 1000;

export const plain = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

let monthsByName: Map<string, number> | undefined;

function monthNamed(word: string): number | undefined {
  monthsByName ??= new Map(
    LANGUAGES.toReversed().flatMap((language) =>
      (["long", "short"] as const).flatMap((month) => {
        const format = new Intl.DateTimeFormat(language, { day: "numeric", month, timeZone: "UTC" });
        const nameOf = (index: number): string =>
          plain(format.formatToParts(Date.UTC(2001, index, 15)).find(({ type }) => type === "month")?.value ?? "");
        return Array.from({ length: 12 }, (_, index) => [nameOf(index).replace(".", ""), index + 1] as const);
      }),
    ),
  )
    .set("sep", 9)
    .set("mrz", 3);
  return monthsByName.get(word);
}

function dayOf(yearText: string, month: number, day: number): Seconds | undefined {
  if (yearText.length !== 2 && yearText.length !== 4) return undefined;
  const short = Number(yearText);
  const year = yearText.length === 2 ? short + (short < 70 ? 2000 : 1900) : short;
  // `Date.UTC` would take the year 0001, which some tools write for "none", as 1901.
  const date = new Date(new Date(0).setUTCFullYear(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 : undefined;
}

const YEAR_MARK = new RegExp(plain("^\\d+\\s*(年|년)"));

function readDay(text: string, order: DateOrder): Seconds | undefined {
  const numbers = /^\d{8}$/.test(text)
    ? [text.slice(0, 4), text.slice(4, 6), text.slice(6)]
    : (text.match(/\d+/g) ?? []);
  const [first, second, third] = numbers.map(Number);
  if (numbers.length === 2) {
    // A weekday comes first, and may be spelt like a month: "mar. 3 juin".
    const month = (text.match(/\p{L}+/gu) ?? []).map(monthNamed).findLast(Boolean);
    if (!month) return undefined;
    const isYearFirst = numbers[0].length === 4 || (order === "ymd" && /^\d\d\W\p{L}+\W+\d\d?$/u.test(text));
    return isYearFirst ? dayOf(numbers[0], month, second) : dayOf(numbers[1], month, first);
  }
  if (numbers.length !== 3) return undefined;
  if (numbers[0].length === 4 || order === "ymd" || YEAR_MARK.test(text)) return dayOf(numbers[0], second, third);
  return order === "dmy" ? dayOf(numbers[2], second, first) : dayOf(numbers[2], first, second);
}

/** The ways to write a time of day. Each gives the hours, and perhaps the minutes and the seconds. */
const CLOCKS = [
  /(?<!\d)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*(?:[ap]\.?\s?m\.?)?\s*(?:z|utc|[+-]\d\d(?::?\d\d)?)?/,
  /\s(\d{1,2})[.h](\d\d)(?:\.(\d\d))?(?=\D*$)/,
  /(?<!\d)(\d{1,2})\s*(?:[ap]\.?\s?m\b|uhr|uur|h\b|o'clock|[時时点])(?:(\d{1,2})分)?/,
  /t(\d\d)(\d\d)(\d\d)?z?$/,
];
const MORNING = new RegExp(plain("\\d\\s*a\\.?\\s?m\\b|上午|午前|오전"));
const AFTERNOON = new RegExp(plain("\\d\\s*p\\.?\\s?m\\b|下午|午後|오후"));

function readDayAndClock(text: string, order: DateOrder, pattern: RegExp): Moment | undefined {
  const [clock, hours, minutes = 0, seconds = 0] = pattern.exec(text) ?? [];
  const day = clock ? readDay(text.replace(clock, " ").trim(), order) : undefined;
  if (day === undefined || Number(hours) > 24 || Number(minutes) > 59) return undefined;
  const isAfternoon = AFTERNOON.test(text);
  const hour = isAfternoon || MORNING.test(text) ? (Number(hours) % 12) + (isAfternoon ? 12 : 0) : Number(hours);
  return { time: day + hour * 3600 + Number(minutes) * 60 + Number(seconds), isWholeDay: false };
}

function readMoment(text: string, order: DateOrder): Moment | undefined {
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const days = Number(text.replace(",", "."));
    return { time: SERIAL_EPOCH + Math.round(days * DAY), isWholeDay: Number.isInteger(days) };
  }
  for (const pattern of CLOCKS) {
    const moment = readDayAndClock(text, order, pattern);
    if (moment) return moment;
  }
  const day = /\d:\d/.test(text) ? undefined : readDay(text, order);
  return day === undefined ? undefined : { time: day, isWholeDay: true };
}

/** Reads a date however it is spelt. A time zone is ignored: a schedule goes by the site's own clock. */
export function parseDate(text: string | null | undefined, order: DateOrder = "ymd"): Moment | undefined {
  const moment = text && text.length < MAX_LENGTH ? readMoment(plain(text).trim(), order) : undefined;
  return moment && isPlausibleTime(moment.time) ? moment : undefined;
}

export const endOf = ({ time, isWholeDay }: Moment): Seconds => (isWholeDay ? time + DAY - 1 : time);
