import { Interner } from "@/core/models/interner";
import type { ObjectRecord } from "@/core/models/object-record";
import type { ObjectKey } from "@/core/models/object-ref";
import { type FieldValue, recordValues } from "./record-values";
import { fold, type SearchQuery } from "./search-query";

export const SEGMENT_FORMAT = 1;

export type SegmentObject = readonly [key: ObjectKey, name: string, type: string, storey: string | null];

/** An inverted index of up to about a thousand objects. It is plain JSON. */
export interface Segment {
  readonly version: number;
  readonly objects: readonly SegmentObject[];
  readonly fields: readonly string[];
  /** Each distinct value of each field, with the objects that have it. Numbers index `fields` and `objects`. */
  readonly values: readonly (readonly [field: number, value: string, objects: readonly number[]])[];
}

/** A segment with its texts folded, in step with `objects` and `values`. */
export interface SearchableSegment extends Segment {
  readonly foldedNames: readonly string[];
  readonly foldedValues: readonly string[];
}

export interface Match {
  readonly object: SegmentObject;
  /** The value that matched, where the name, type and GlobalId did not. */
  readonly reason: FieldValue | null;
}

export function buildSegment(objects: readonly SegmentObject[], records: readonly ObjectRecord[]): Segment {
  const numbers = new Map(objects.map(([key], number) => [key, number]));
  const fields = new Interner<string>();
  const holdersByField: Map<string, number[]>[] = [];
  for (const record of records) {
    const number = numbers.get(record.key);
    if (number === undefined) continue;
    for (const { field, value } of recordValues(record)) {
      const fieldNumber = fields.numberOf(field);
      holdersByField[fieldNumber] ??= new Map();
      const holders = holdersByField[fieldNumber].get(value);
      if (holders) holders.push(number);
      else holdersByField[fieldNumber].set(value, [number]);
    }
  }
  const values = holdersByField.flatMap((byValue, field) => [...byValue].map((entry) => [field, ...entry] as const));
  return { version: SEGMENT_FORMAT, objects, fields: fields.values, values };
}

export function makeSearchable(segment: Segment): SearchableSegment {
  return {
    ...segment,
    foldedNames: segment.objects.map(([key, name, type]) => fold(`${name} ${type} ${key}`)),
    foldedValues: segment.values.map(([, value]) => fold(value)),
  };
}

const holdsAll = (text: string, words: readonly string[]): boolean => words.every((word) => text.includes(word));

/** The objects that match by name, type and GlobalId alone. */
export function matchNames({ objects, foldedNames }: SearchableSegment, { words, field }: SearchQuery): Match[] {
  if (field !== null) return [];
  return objects.filter((_, at) => holdsAll(foldedNames[at], words)).map((object) => ({ object, reason: null }));
}

/** For each object, the first of its values that passes the test. */
function findValues(
  segment: SearchableSegment,
  test: (text: string, field: number) => boolean,
): Map<number, FieldValue> {
  const found = new Map<number, FieldValue>();
  segment.values.forEach(([field, value, holders], at) => {
    if (!test(segment.foldedValues[at], field)) return;
    const reason = { field: segment.fields[field], value };
    for (const holder of holders) if (!found.has(holder)) found.set(holder, reason);
  });
  return found;
}

/** The objects that match only with the help of their values. */
export function matchValues(segment: SearchableSegment, { words, field }: SearchQuery): Match[] {
  if (field !== null) {
    const isAsked = segment.fields.map((name) => fold(name).includes(field));
    const found = findValues(segment, (text, number) => isAsked[number] && holdsAll(text, words));
    return [...found].map(([number, reason]) => ({ object: segment.objects[number], reason }));
  }
  const occursIn = (texts: readonly string[], word: string): boolean => texts.some((text) => text.includes(word));
  // Gathering the holders of a common word costs far more than finding that a rare one is absent.
  if (!words.every((word) => occursIn(segment.foldedNames, word) || occursIn(segment.foldedValues, word))) return [];
  const foundByWord = words.map((word) => findValues(segment, (text) => text.includes(word)));
  return segment.objects.flatMap((object, number) => {
    const needed = foundByWord.filter((_, at) => !segment.foldedNames[number].includes(words[at]));
    const reason = needed[0]?.get(number);
    return reason && needed.every((found) => found.has(number)) ? [{ object, reason }] : [];
  });
}

/** Each value of one field, with the objects that have it. */
export function valuesOfField(
  { objects, fields, values }: Segment,
  field: string,
): [value: string, keys: ObjectKey[]][] {
  const asked = fields.indexOf(field);
  return values
    .filter(([number]) => number === asked)
    .map(([, value, holders]) => [value, holders.map((holder) => objects[holder][0])]);
}
