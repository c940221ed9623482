import { definitionOf, type FieldOfType, fieldsOfType, type IssueFields, recordOf } from "@/core/issues/fields/select";
import { fieldText } from "@/core/issues/fields/values";
import type { Person } from "@/core/issues/people";

export type ReportField = FieldOfType<"text" | "choice" | "choices" | "person" | "day">;

export const REPORT_FIELDS: ReportField[] = fieldsOfType("text", "choice", "choices", "person", "day");

export type FieldTexts = Readonly<Record<ReportField, string | null>>;

export const fieldTexts = (fields: IssueFields, people: readonly Person[]): FieldTexts =>
  recordOf(REPORT_FIELDS, (field) => fieldText(field, fields, people));

export function headingOf(field: ReportField): string {
  const { label, report } = definitionOf(field);
  return report?.heading ?? label;
}
