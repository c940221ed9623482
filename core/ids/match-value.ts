import { memoize } from "@/core/memoize";
import { BOUNDS, type IdsValue, type Restriction } from "./ids";
import { compilePattern } from "./pattern";
import type { Datum, Property } from "./subject";

/** The standard's allowance for rounding, both relative and absolute. It does not apply to bounds. */
const TOLERANCE = 1e-6;
const INTEGER = /^[+-]?\d+$/;
const REAL = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;
const DATE_OR_TIME = /^(\d{4}-\d\d-\d\d|\d\d:\d\d)/;

const WITHIN: Record<(typeof BOUNDS)[number], (order: number) => boolean> = {
  minInclusive: (order) => order >= 0,
  minExclusive: (order) => order > 0,
  maxInclusive: (order) => order <= 0,
  maxExclusive: (order) => order < 0,
};

function isClose(actual: number, wanted: number): boolean {
  // The last term keeps a value that lies on the edge in decimal from falling off it in binary.
  return Math.abs(actual - wanted) <= (Math.abs(wanted) + 1) * TOLERANCE + Math.abs(actual) * 4 * Number.EPSILON;
}

function equals({ value, isInteger }: Datum, wanted: string): boolean {
  if (typeof value === "boolean") return [String(value), String(Number(value))].includes(wanted.trim());
  if (typeof value !== "number") return value === wanted;
  return isInteger
    ? INTEGER.test(wanted.trim()) && value === Number(wanted)
    : REAL.test(wanted.trim()) && isClose(value, Number(wanted));
}

/** NaN where they cannot be compared. Dates in ISO form sort as text. */
function orderOf(value: Datum["value"], bound: string): number {
  if (typeof value === "number") return value - Number(bound);
  if (typeof value !== "string") return Number.NaN;
  if (!DATE_OR_TIME.test(value) || !DATE_OR_TIME.test(bound))
    return REAL.test(value) ? Number(value) - Number(bound) : Number.NaN;
  return value < bound ? -1 : Number(value > bound);
}

const isWithin = (value: Datum["value"], restriction: Restriction): boolean =>
  BOUNDS.every((name) => restriction[name] === undefined || WITHIN[name](orderOf(value, restriction[name])));

function fitsLength(value: Datum["value"], { length, minLength = length, maxLength = length }: Restriction): boolean {
  if (minLength === undefined && maxLength === undefined) return true;
  const actual = typeof value === "string" ? [...value].length : Number.NaN;
  return actual >= (minLength ?? 0) && actual <= (maxLength ?? Infinity);
}

function fitsDigits(value: Datum["value"], { totalDigits, fractionDigits }: Restriction): boolean {
  if (totalDigits === undefined && fractionDigits === undefined) return true;
  if (typeof value !== "number") return false;
  const [whole, fraction = ""] = Math.abs(value)
    .toLocaleString("en", { useGrouping: false, maximumSignificantDigits: 15 })
    .split(".");
  return (
    fraction.length <= (fractionDigits ?? Infinity) &&
    whole.replace(/^0/, "").length + fraction.length <= (totalDigits ?? Infinity)
  );
}

export interface Matcher {
  text(text: string): boolean;
  datum(datum: Datum): boolean;
  /** One of several values is enough to equal or match, but all must keep to bounds. */
  property(property: Property): boolean;
}

function datumTest(wanted: IdsValue): Matcher["datum"] {
  if (typeof wanted === "string") return (datum) => equals(datum, wanted);
  const { enumeration = [] } = wanted;
  const listed = new Set(enumeration);
  const patterns = (wanted.patterns ?? []).map(compilePattern);
  const fitsPattern = memoize((text: string) => patterns.some((matches) => matches(text)));
  return (datum) => {
    const { value } = datum;
    if (value === null) return false;
    const isListed =
      listed.size === 0 ||
      (typeof value === "string" ? listed.has(value) : enumeration.some((option) => equals(datum, option)));
    const isMatched = patterns.length === 0 || (typeof value === "string" && fitsPattern(value));
    return isListed && isMatched && isWithin(value, wanted) && fitsLength(value, wanted) && fitsDigits(value, wanted);
  };
}

/** A value that is left out allows anything. */
export function compileMatcher(wanted: IdsValue | undefined): Matcher {
  if (wanted === undefined) return { text: () => true, datum: () => true, property: () => true };
  const datum = datumTest(wanted);
  function property({ data, range, hasSetPoint }: Property): boolean {
    if (typeof wanted === "object" && BOUNDS.some((name) => wanted[name] !== undefined)) {
      return data.every(datum) && (range ?? []).every((end) => isWithin(end, wanted));
    }
    const options = typeof wanted === "string" ? [wanted] : (wanted?.enumeration ?? []);
    const isInRange = (option: string): boolean =>
      Boolean(range && REAL.test(option) && Number(option) >= range[0] && Number(option) <= range[1]);
    return data.some(datum) || (!hasSetPoint && options.some(isInRange));
  }
  return { datum, property, text: (value) => datum({ value, type: "", isInteger: false }) };
}
