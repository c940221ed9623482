import { DAY, type Seconds } from "@/core/issues/time";
import { LANGUAGES, MAX_LENGTH, plain } from "./dates";

const UNITS = { year: 365 * DAY, month: 30 * DAY, week: 7 * DAY, day: DAY, hour: 3600, minute: 60 };

/** Planners' own abbreviations. A lone "m" is not among them, since it is minutes to some and months to others. */
const ABBREVIATIONS: Record<keyof typeof UNITS, string> = {
  year: "y yr yrs",
  month: "mo mos mon mons mth mths monaten",
  week: "w wk wks wo sem",
  day: "d dy dys t tg tagen j jr jrs g gg cd kt kalendertage kalendertagen",
  hour: "h hr hrs std u",
  minute: "min mins",
};
const WORKING_DAYS = /^(wd|at|(work(ing)?|business)days?|(arbeits|werk)tag(en?)?|werkdag(en)?)$/;
const ISO = /^p(?:(\d+)y)?(?:(\d+)m)?(?:(\d+)w)?(?:([\d.]+)d)?(?:t(?:([\d.]+)h)?(?:([\d.]+)m)?(?:([\d.]+)s)?)?$/;
const AMOUNT = /(-?\d+(?:[.,]\d+)?)([^\d-]*)/g;

const lettersOf = (text: string): string => plain(text).replace(/\P{L}/gu, "");

function unitNames(unit: string): string[] {
  const names = [...LANGUAGES, "zh", "ja", "ko"].flatMap((language) =>
    (["long", "short"] as const).flatMap((unitDisplay) => {
      const format = new Intl.NumberFormat(language, { style: "unit", unit, unitDisplay });
      // Some languages have a form for each of these.
      return [1, 2, 5].map((amount) => lettersOf(format.format(amount)));
    }),
  );
  // One Latin letter means something else in the next language.
  return names.filter((name) => !/^[a-z]?$/.test(name));
}

let unitsByName: Map<string, Seconds> | undefined;

/** Snagline reads no calendar, so working days are only as long as any. */
export const isInWorkingDays = (text: string): boolean => WORKING_DAYS.test(lettersOf(text));

/** The length of "weeks", "meses" or "Std.". */
export function unitNamed(text: string): Seconds | undefined {
  const units = Object.keys(UNITS) as (keyof typeof UNITS)[];
  unitsByName ??= new Map([
    ...units.flatMap((unit) => unitNames(unit).map((name) => [name, UNITS[unit]] as const)),
    ...units.flatMap((unit) => ABBREVIATIONS[unit].split(" ").map((name) => [name, UNITS[unit]] as const)),
  ]);
  const name = lettersOf(text);
  // MS Project writes "edays" for elapsed days.
  const bare = name.replace(/^(in|en|calendar|e)|and$/, "");
  return isInWorkingDays(text) ? DAY : (unitsByName.get(name) ?? unitsByName.get(bare));
}

/** "5d", "2 days 4 hrs", "P5DT8H", or a bare number of `bareUnit`. In calendar time. */
export function parseDuration(text: string, bareUnit: Seconds = DAY): Seconds | undefined {
  if (text.length >= MAX_LENGTH) return undefined;
  const iso = ISO.exec(plain(text));
  function lengthOf([, amount, unit]: RegExpExecArray, index: number): Seconds {
    const name = lettersOf(unit);
    const isMinutes = name === "m" && index > 0;
    return Number(amount.replace(",", ".")) * Number(name ? unitNamed(isMinutes ? "min" : name) : bareUnit);
  }
  const parts = iso
    ? [...Object.values(UNITS), 1].map((unit, index) => unit * Number(iso[index + 1] ?? 0))
    : [...text.matchAll(AMOUNT)].map(lengthOf);
  return parts.length > 0 && parts.every((part) => part >= 0) ? parts.reduce((sum, part) => sum + part) : undefined;
}
