import { v5 as uuidV5 } from "uuid";

const GUID_NAMESPACE = "6f1d2b0e-5c47-4b9a-9e63-7a8c0d54e1f2";
const IFC_GUID = /^[0-9A-Za-z_$]{22}$/;
const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?\s*(?:Z|([+-])(\d\d)(?::?(\d\d))?)?$/i;

/** The same parts always give the same GUID, so that a file that lacks one still merges with itself. */
export function derivedGuid(...parts: readonly (string | number)[]): string {
  return uuidV5(new TextEncoder().encode(parts.join("\n")), GUID_NAMESPACE);
}

/** Accepts any letter case, braces and missing hyphens. */
export function parseGuid(text: string | null | undefined): string | null {
  const digits = text?.replace(/[-{}]/g, "").toLowerCase();
  if (!digits || !/^[0-9a-f]{32}$/.test(digits)) return null;
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** An identifier of another form becomes a GUID, so that references to it still hold. */
export function asGuid(text: string): string {
  return parseGuid(text) ?? derivedGuid(text);
}

export function isIfcGuid(text: string): boolean {
  return IFC_GUID.test(text);
}

/** ISO 8601; without a zone, UTC. Null for any other spelling and for a day that does not exist. */
export function parseDate(text: string): Date | null {
  const match = ISO_DATE.exec(text);
  if (!match) return null;
  const [, year, month, day, hour = "00", minute = "00", second = "00", fraction = "", sign, hours, minutes] = match;
  const midnight = new Date(`${year}-${month}-${day}T00:00:00Z`);
  if (midnight.getUTCDate() !== Number(day)) return null;
  const zone = sign ? `${sign}${hours}:${minutes ?? "00"}` : "Z";
  const date = new Date(
    `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, "0").slice(0, 3)}${zone}`,
  );
  // .NET writes its "no date" with the local zone, which east of Greenwich puts it before the year 1.
  if (date.getUTCFullYear() === 0) return new Date("0001-01-01T00:00:00Z");
  return date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999 ? date : null;
}

/** What tools write where the schema wants a date and they have none: ours is the first, .NET's the second. */
export const UNKNOWN_DATE = new Date(0);
export const isUnknownDate = (date: Date): boolean => date.getTime() === 0 || date.getUTCFullYear() === 1;

/** Written where the schema wants a name and there is none. */
export const UNKNOWN_NAME = "Unknown";

export function parseBoolean(text: string | null | undefined): boolean | null {
  if (!text) return null;
  if (/^(true|1)$/i.test(text)) return true;
  return /^(false|0)$/i.test(text) ? false : null;
}

/** Accepts the decimal comma of tools that format by the user's locale. */
export function parseNumber(text: string | null | undefined): number | null {
  const value = text ? Number(text.replace(",", ".")) : Number.NaN;
  // Adding zero turns −0 into 0, which is all that JSON keeps of it.
  return Number.isFinite(value) ? value + 0 : null;
}

export function parseIndex(text: string | null): number | null {
  const value = parseNumber(text);
  return value !== null && value === (value | 0) ? value : null;
}

export interface Color {
  readonly color: number;
  readonly opacity?: number;
}

/** RRGGBB or AARRGGBB. */
export function parseColor(text: string | null | undefined): Color | null {
  const match = /^#?([0-9a-f]{2})?([0-9a-f]{6})$/i.exec(text ?? "");
  if (!match) return null;
  const color = Number.parseInt(match[2], 16);
  const alpha = Number.parseInt(match[1] ?? "ff", 16);
  return alpha === 255 ? { color } : { color, opacity: alpha / 255 };
}

export function formatColor({ color, opacity = 1 }: Color): string {
  const alpha =
    opacity < 1
      ? Math.round(opacity * 255)
          .toString(16)
          .padStart(2, "0")
      : "";
  return (alpha + color.toString(16).padStart(6, "0")).toUpperCase();
}

export function present<T>(values: readonly (T | null | undefined)[]): T[] {
  return values.filter((value): value is T => value !== null && value !== undefined);
}

export function distinct<T>(values: readonly (T | null | undefined)[]): T[] {
  return [...new Set(present(values))];
}
