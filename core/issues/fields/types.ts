import { z } from "zod";
import type { ObjectRef } from "@/core/models/object-ref";
import type { Anchor } from "../anchor";
import type { PersonRef } from "../people";
import { type Seconds, startOfDay } from "../time";

/** What a field of each type holds. The code that stores, filters and shows a field goes by its type. */
export interface FieldValues {
  readonly text: string;
  /** A name from one of the project's lists. */
  readonly choice: string | null;
  readonly choices: readonly string[];
  readonly person: PersonRef | null;
  /** User ids. */
  readonly people: readonly string[];
  readonly day: Seconds | null;
  /** Issue ids. */
  readonly issues: readonly string[];
  readonly objects: readonly ObjectRef[];
  readonly anchor: Anchor | null;
  readonly flag: boolean;
}

export type FieldType = keyof FieldValues;

/** The list that each project keeps for a field. */
export interface FieldList {
  readonly title: string;
  /** One of its values, within a sentence. */
  readonly noun: string;
  readonly description?: string;
  /** What a new project offers. */
  readonly defaults?: readonly string[];
}

/** BCF's names for a field. */
export interface FieldInBcf {
  /** Its key in a `Topic`. */
  readonly topic: string;
  /** Its key in the API's JSON. */
  readonly json: string;
  /** Its list's key in `Extensions`. */
  readonly list?: string;
  /** The types that the API's events have for it. */
  readonly actions: { readonly added?: string; readonly updated?: string; readonly removed?: string };
}

interface Definition<Type extends FieldType> {
  readonly type: Type;
  readonly label: string;
  readonly schema: z.ZodType<FieldValues[Type]>;
  /** What an issue has until the field is set. */
  readonly blank: FieldValues[Type];
  /** What stands for no value in a menu, and then in documents too. Else menus say "None", and documents nothing. */
  readonly blankLabel?: string;
  readonly list?: FieldList;
  /** Where the filter does not go by the field's own name and label. */
  readonly filter?: { readonly key: string; readonly label: string };
  /** The width of its column in the issue table, in CSS pixels. */
  readonly tableWidth?: number;
  /** Its heading in reports, where that is not its label, and its width in a spreadsheet, in characters. */
  readonly report?: { readonly heading?: string; readonly width: number };
  readonly bcf?: FieldInBcf;
  /** A change says nothing new about the issue itself, and leaves its date of modification alone. */
  readonly isBookkeeping?: boolean;
  /** Nobody is notified of a change. */
  readonly isQuiet?: boolean;
}

export type FieldDefinition = { [Type in FieldType]: Definition<Type> }[FieldType];

export function textSchema(max: number): z.ZodString {
  return z
    .string()
    .max(max, `Use at most ${max.toLocaleString("en")} characters.`)
    .regex(/^[^\0]*$/, "Remove the NUL character: it cannot be stored.");
}

export const listNameSchema = z.string().trim().min(1, "Give it a name.").max(200, "Use at most 200 characters.");
const personSchema = textSchema(1000).min(1);
const DATE_RANGE = "Choose a date between the years 1900 and 2999.";
const daySchema = z.number().min(startOfDay("1900-01-01"), DATE_RANGE).lt(startOfDay("3000-01-01"), DATE_RANGE);

export const CHOICE = { type: "choice", schema: listNameSchema.nullable(), blank: null } as const;
export const CHOICES = { type: "choices", schema: z.array(listNameSchema).max(200).readonly(), blank: [] } as const;
export const PERSON = { type: "person", schema: personSchema.nullable(), blank: null } as const;
export const PEOPLE = { type: "people", schema: z.array(personSchema).max(1000).readonly(), blank: [] } as const;
export const DAY_FIELD = { type: "day", schema: daySchema.nullable(), blank: null } as const;
export const FLAG = { type: "flag", schema: z.boolean(), blank: false } as const;
