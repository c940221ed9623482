import { z } from "zod";
import { issueFilterSchema } from "@/core/issues/filter";
import { issueSortSchema, OLDEST_FIRST } from "@/core/issues/sort";

export const EXPORT_FORMATS = {
  pdf: { label: "PDF", extension: "pdf", contentType: "application/pdf" },
  xlsx: {
    label: "Excel",
    extension: "xlsx",
    contentType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  },
  csv: { label: "CSV", extension: "csv", contentType: "text/csv; charset=utf-8" },
  html: { label: "HTML", extension: "html", contentType: "text/html; charset=utf-8" },
  "bcf-3.0": { label: "BCF 3.0", extension: "bcf", contentType: "application/octet-stream" },
  "bcf-2.1": { label: "BCF 2.1", extension: "bcf", contentType: "application/octet-stream" },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** All that the list of exports may hold: issues, and the project's models with a schedule. */
export const FILE_FORMATS = {
  ...EXPORT_FORMATS,
  "3d-tiles": { label: "3D Tiles", extension: "zip", contentType: "application/zip" },
} as const;

export type FileFormat = keyof typeof FILE_FORMATS;

export const isBcfFormat = (format: ExportFormat): format is "bcf-3.0" | "bcf-2.1" => format.startsWith("bcf");

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

const DATE_RANGE = "Choose a date between the years 1970 and 2999.";
const seconds = z
  .number(DATE_RANGE)
  .min(0, DATE_RANGE)
  .max(Date.UTC(3000, 0) / 1000, DATE_RANGE);

/** Times are in seconds since 1970, and both ends count. */
const periodSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("present") }),
  z.object({ kind: z.literal("as-of"), date: seconds }),
  z
    .object({ kind: z.literal("changes"), from: seconds, to: seconds })
    .refine(({ from, to }) => from <= to, { path: ["to"], error: "The end must not be before the start." }),
  z.object({ kind: z.literal("review"), reviewId: z.uuid() }),
]);

export const exportRequestSchema = z
  .object({
    projectId: z.uuid(),
    format: z.enum(Object.keys(EXPORT_FORMATS) as ExportFormat[]),
    filter: issueFilterSchema.default({}),
    sort: issueSortSchema.default(OLDEST_FIRST),
    period: periodSchema.default({ kind: "present" }),
    title: z.string().trim().max(200, "Use at most 200 characters.").default(""),
    layout: z.enum(["full", "compact"]).default("full"),
    paper: z.enum(["A4", "Letter"]).default("A4"),
    timeZone: z.string().refine(isTimeZone, "This time zone is unknown.").default("UTC"),
  })
  .refine(({ format, period }) => !isBcfFormat(format) || period.kind !== "as-of", {
    path: ["period"],
    error: "BCF carries issues as they are now: a past state would undo work in the tool that imports it.",
  });

export type Period = z.infer<typeof periodSchema>;
export type ExportRequest = z.infer<typeof exportRequestSchema>;
