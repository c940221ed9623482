import { FIELDS } from "@/core/issues/fields/registry";
import { hasType } from "@/core/issues/fields/select";
import { DAY, type Seconds, toDate } from "@/core/issues/time";
import { headingOf, REPORT_FIELDS, type ReportField } from "./fields";
import type { Report, ReportIssue } from "./report";
import { changeSentence, entryStamp } from "./wording";

/** A date's UTC fields are what the reader should see. */
export type Cell = string | number | Date | null;

export interface Column {
  readonly heading: string;
  /** In characters. */
  readonly width: number;
  readonly kind?: "day" | "time" | "link";
  cell(issue: ReportIssue): Cell;
}

/** The columns of the spreadsheet and of the CSV file. */
export function tableColumns({ clock, showsChanges }: Report): Column[] {
  const time = (value: Seconds | null): Cell => (value === null ? null : clock.wallClock(Math.floor(value)));
  const day = (value: Seconds | null): Cell => (value === null ? null : toDate(Math.floor(value / DAY) * DAY));
  const changeColumns: Column[] = [
    { heading: "Outcome", width: 14, cell: ({ note }) => note },
    {
      heading: "Changes",
      width: 60,
      cell: ({ changes }) =>
        changes.map((change) => `${entryStamp(change, clock)}: ${changeSentence(change)}`).join("\n"),
    },
  ];
  function fieldColumn(field: ReportField): Column {
    const head = { heading: headingOf(field), width: FIELDS[field].report.width };
    if (hasType(field, "day")) return { ...head, kind: "day", cell: ({ issue }) => day(issue[field]) };
    return { ...head, cell: ({ texts }) => texts[field] };
  }
  const placed: ReportField[] = ["title", "status", "type", "priority", "assignee", "dueDate", "description"];
  return [
    { heading: "Number", width: 10, cell: ({ issue }) => issue.number },
    fieldColumn("title"),
    { ...fieldColumn("status"), cell: ({ status }) => status.name },
    ...(showsChanges ? changeColumns : []),
    ...(["type", "priority", "assignee", "dueDate"] as const).map(fieldColumn),
    { heading: "Overdue", width: 11, cell: ({ overdue }) => (overdue ? "Yes" : "No") },
    ...REPORT_FIELDS.filter((field) => !placed.includes(field)).map(fieldColumn),
    { heading: "Storey", width: 16, cell: ({ issue }) => issue.storeys.join(", ") },
    { heading: "Author", width: 20, cell: ({ author }) => author },
    { heading: "Raised", width: 17, kind: "time", cell: ({ issue }) => time(issue.createdAt) },
    { heading: "Changed", width: 17, kind: "time", cell: ({ issue }) => time(issue.modifiedAt) },
    fieldColumn("description"),
    {
      heading: "Comments",
      width: 60,
      cell: ({ comments }) =>
        comments.map((comment) => `${comment.author} (${entryStamp(comment, clock)}): ${comment.text}`).join("\n"),
    },
    {
      heading: "Related",
      width: 12,
      cell: ({ relatedNumbers }) => relatedNumbers.map((number) => `#${number}`).join(", "),
    },
    { heading: "Objects", width: 28, cell: ({ objects }) => objects.map(({ globalId }) => globalId).join(" ") },
    { heading: "GUID", width: 38, cell: ({ issue }) => issue.guid },
    { heading: "Link", width: 30, kind: "link", cell: ({ url }) => url },
  ];
}
