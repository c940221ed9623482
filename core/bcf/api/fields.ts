import { NIL } from "uuid";
import { z } from "zod";
import { parseDate, parseGuid, present } from "../values";

// Clients send null, "" or nothing for a value that is not set, and each means the same. Those written in .NET
// also send the nil GUID and a date in the year 1.

export const optionalText = z
  .string()
  .max(100_000)
  .nullish()
  .transform((text) => text?.trim() || null);

export function listOf<Item extends z.ZodType>(item: Item): z.ZodType<NonNullable<z.output<Item>>[]> {
  return z
    .array(item.nullable())
    .nullish()
    .transform((items) => present(items ?? []) as NonNullable<z.output<Item>>[]);
}

export const guidSchema = z.string().transform(parseGuid).pipe(z.string("This is not a GUID."));

export const optionalGuid = optionalText.pipe(guidSchema.nullable()).transform((guid) => (guid === NIL ? null : guid));

export const optionalDate = optionalText
  .pipe(z.string().transform(parseDate).pipe(z.date("Use a date of the form 2024-12-31T14:00:00Z.")).nullable())
  .transform((date) => (date?.getUTCFullYear() === 1 ? null : date));
