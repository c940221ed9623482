import { type ReactNode, useState } from "react";
import { fieldError, formError } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Field, Input, Select } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import type { IssueFilter } from "@/core/issues/filter";
import { DAY, now, type Seconds } from "@/core/issues/time";
import {
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportRequest,
  isBcfFormat,
  type Period,
} from "@/core/reports/export-request";
import { LogoField } from "./logo-field";
import { type ExportChoices, localPaper } from "./use-exports";

export interface Scope {
  readonly label: string;
  readonly filter: IssueFilter;
}

interface ExportDialogProps {
  /** The first is chosen at the start. */
  scopes: readonly Scope[];
  /** The timeline's date. */
  date: Seconds | null;
  reviewId?: string;
  busy: boolean;
  onStart(choices: ExportChoices): Promise<void>;
  onClose(): void;
}

const FORMAT_HINTS: Record<ExportFormat, string> = {
  pdf: "A report to send or to print.",
  xlsx: "A table with thumbnails and a filter row.",
  csv: "A plain table, for other programs.",
  html: "One file that opens in any browser, offline too.",
  "bcf-3.0": "For authoring and checking tools.",
  "bcf-2.1": "For tools that do not read BCF 3.0.",
};

// Days are the user's own: a date input gives no zone, and without one a date-time is local.
const dayOf = (time: Seconds): string => new Date(time * 1000).toLocaleDateString("sv");
const startOf = (day: string): Seconds => new Date(`${day}T00:00:00`).getTime() / 1000;
const endOf = (day: string): Seconds => new Date(`${day}T23:59:59.999`).getTime() / 1000;

export function ExportDialog({ scopes, date, reviewId, busy, onStart, onClose }: ExportDialogProps): ReactNode {
  const [format, setFormat] = useState<ExportFormat>("pdf");
  const [chosenKind, setKind] = useState<Period["kind"]>(reviewId ? "review" : date === null ? "present" : "as-of");
  const [error, setError] = useState<unknown>();
  const isBcf = isBcfFormat(format);
  const kind = isBcf && chosenKind === "as-of" ? "present" : chosenKind;
  const today = dayOf(now());

  function periodOf(text: (name: string) => string): Period {
    if (reviewId) return { kind: "review", reviewId };
    if (kind === "changes") return { kind, from: startOf(text("from")), to: endOf(text("to")) };
    return kind === "as-of" ? { kind, date: endOf(text("date")) } : { kind: "present" };
  }
  function submit(text: (name: string) => string): void {
    const page = { layout: text("layout"), paper: text("paper") } as Pick<ExportRequest, "layout" | "paper">;
    const { filter } = scopes[Number(text("scope"))];
    onStart({ format, filter, period: periodOf(text), title: text("title"), ...(format === "pdf" && page) }).catch(
      setError,
    );
  }
  const dateField = (name: string, label: string, time: Seconds): ReactNode => (
    <Field label={label} error={fieldError(error, `period.${name}`)}>
      <Input type="date" name={name} required max={today} defaultValue={dayOf(time)} />
    </Field>
  );

  return (
    <Dialog open onOpenChange={onClose} title={reviewId ? "Export the minutes" : "Export issues"}>
      <Form onSubmit={submit}>
        <Field label="Format" hint={FORMAT_HINTS[format]}>
          <Select value={format} onChange={({ target }) => setFormat(target.value as ExportFormat)}>
            {Object.entries(EXPORT_FORMATS).map(([value, { label }]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
        {!reviewId && (
          <div className="grid grid-cols-2 gap-3">
            <Field label="Issues">
              <Select name="scope">
                {scopes.map(({ label }, index) => (
                  <option key={label} value={index}>
                    {label}
                  </option>
                ))}
              </Select>
            </Field>
            <Field label="Time">
              <Select value={kind} onChange={({ target }) => setKind(target.value as Period["kind"])}>
                <option value="present">As they are now</option>
                {!isBcf && <option value="as-of">As of a date</option>}
                <option value="changes">Changes in a period</option>
              </Select>
            </Field>
            {kind === "as-of" && dateField("date", "At the end of", date ?? now())}
            {kind === "changes" && dateField("from", "From", now() - 7 * DAY)}
            {kind === "changes" && dateField("to", "To", now())}
          </div>
        )}
        {!isBcf && format !== "csv" && (
          <Field label="Title" error={fieldError(error, "title")}>
            <Input name="title" maxLength={200} placeholder="Optional" />
          </Field>
        )}
        {format === "pdf" && (
          <div className="grid grid-cols-2 gap-3">
            <Field label="Layout">
              <Select name="layout">
                <option value="full">A page for each issue</option>
                <option value="compact">Compact</option>
              </Select>
            </Field>
            <Field label="Paper">
              <Select name="paper" defaultValue={localPaper()}>
                <option>A4</option>
                <option>Letter</option>
              </Select>
            </Field>
          </div>
        )}
        {(format === "pdf" || format === "html") && <LogoField />}
        <Notice tone="danger">{formError(error, ["title", "period.date", "period.from", "period.to"])}</Notice>
        <DialogActions>
          <Button type="submit" variant="primary" busy={busy}>
            Export
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
