const LOCALE = "en-GB";
const day = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium" });
const dayAndTime = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium", timeStyle: "short" });
const relative = new Intl.RelativeTimeFormat(LOCALE, { numeric: "auto" });
const MINUTE_MS = 60_000;

/** "3 Mar 2026", in the browser's time zone. Numbers are milliseconds since 1970. */
export const formatDate = (date: Date | number): string => day.format(date);

/** "3 Mar 2026, 14:05". */
export const formatDateTime = (date: Date | number): string => dayAndTime.format(date);

/** "5 minutes ago", and the date itself from a week back. */
export function formatAgo(date: Date | number, now: number = Date.now()): string {
  const minutes = Math.floor((now - Number(date)) / MINUTE_MS);
  if (Math.abs(minutes) <= 1) return "just now";
  if (minutes < 0 || minutes >= 7 * 24 * 60) return formatDate(date);
  if (minutes < 60) return relative.format(-minutes, "minute");
  if (minutes < 24 * 60) return relative.format(-Math.floor(minutes / 60), "hour");
  return relative.format(-Math.round(minutes / (24 * 60)), "day");
}

export const formatNumber = (value: number): string => value.toLocaleString(LOCALE);

/** "1 object", "1,204 objects". */
export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
