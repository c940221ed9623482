/** Since 1970, as in variants and viewpoints. Fractions keep the milliseconds. */
export type Seconds = number;

export const DAY: Seconds = 86_400;

export const now = (): Seconds => Date.now() / 1000;

export function toSeconds(date: Date): Seconds;
export function toSeconds(date: Date | null): Seconds | null;
export function toSeconds(date: Date | null): Seconds | null {
  return date && date.getTime() / 1000;
}

export function toDate(time: Seconds): Date;
export function toDate(time: Seconds | null): Date | null;
export function toDate(time: Seconds | null): Date | null {
  return time === null ? null : new Date(Math.round(time * 1000));
}

/** As YYYY-MM-DD, in UTC. */
export const isoDay = (time: Seconds): string => toDate(time).toISOString().slice(0, 10);

export const startOfDay = (day: string): Seconds => Date.parse(`${day}T00:00:00Z`) / 1000;

/** Noon UTC, so that a tool that shows due dates in local time names the same day nearly everywhere. */
export const dueDateOn = (day: string): Seconds => startOfDay(day) + DAY / 2;

/** An issue may be finished at any hour of the UTC day on which it is due. */
export const overdueFrom = (dueDate: Seconds): Seconds => (Math.floor(dueDate / DAY) + 1) * DAY;

const dayFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** "5 Mar 2026". In UTC, so that a due date reads the same everywhere. */
export const formatDay = (time: Seconds): string => dayFormat.format(toDate(time));

const dayAndTimeFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short", timeZone: "UTC" });

/** "5 Mar 2026, 14:05", in UTC. */
export const formatDayAndTime = (time: Seconds): string => dayAndTimeFormat.format(toDate(time));
