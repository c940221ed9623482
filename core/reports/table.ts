import { DAY, type Seconds, toDate } from "@/core/issues/time";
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
  return [
    { heading: "Number", width: 10, cell: ({ issue }) => issue.number },
    { heading: "Title", width: 40, cell: ({ issue }) => issue.title },
    { heading: "Status", width: 14, cell: ({ status }) => status.name },
    ...(showsChanges ? changeColumns : []),
    { heading: "Type", width: 12, cell: ({ issue }) => issue.type },
    { heading: "Priority", width: 12, cell: ({ issue }) => issue.priority },
    { heading: "Assignee", width: 20, cell: ({ assignee }) => assignee },
    { heading: "Due", width: 12, kind: "day", cell: ({ issue }) => day(issue.dueDate) },
    { heading: "Overdue", width: 11, cell: ({ overdue }) => (overdue ? "Yes" : "No") },
    { heading: "Labels", width: 20, cell: ({ issue }) => issue.labels.join(", ") },
    { heading: "Milestone", width: 16, cell: ({ issue }) => issue.milestone },
    { heading: "Storey", width: 16, cell: ({ issue }) => issue.storeys.join(", ") },
    { heading: "Author", width: 20, cell: ({ author }) => author },
    { heading: "Raised", width: 17, kind: "time", cell: ({ issue }) => time(issue.createdAt) },
    { heading: "Changed", width: 17, kind: "time", cell: ({ issue }) => time(issue.modifiedAt) },
    { heading: "Description", width: 50, cell: ({ issue }) => issue.description },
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
