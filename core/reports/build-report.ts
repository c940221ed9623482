import { describeEvent } from "@/core/issues/describe-event";
import { eventTime, type IssueEvent, replay } from "@/core/issues/events";
import { isOverdue } from "@/core/issues/filter";
import type { Issue, IssueComment, IssueSummary } from "@/core/issues/issue";
import { type IssueLists, statusOf } from "@/core/issues/lists";
import { type Person, type PersonRef, personName } from "@/core/issues/people";
import { lifeSpan } from "@/core/issues/statistics";
import { type Seconds, toSeconds } from "@/core/issues/time";
import type { Minutes, MinutesIssue } from "@/core/live/minutes";
import type { ObjectRef } from "@/core/models/object-ref";
import { clockIn } from "./clock";
import { describeFilter } from "./describe-filter";
import type { ExportRequest, Period } from "./export-request";
import { fieldTexts } from "./fields";
import type { Clock, Entry, Fact, Report, ReportIssue, ReportObject } from "./report";
import { summarize } from "./summarize";

export interface LoggedIssue {
  readonly issue: Issue;
  readonly summary: IssueSummary;
  readonly log: readonly IssueEvent[];
}

export interface ReportSource {
  readonly request: ExportRequest;
  readonly projectName: string;
  readonly preparedBy: string;
  readonly present: Seconds;
  readonly lists: IssueLists;
  readonly people: readonly Person[];
  /** In the order of the report. */
  readonly issues: readonly LoggedIssue[];
  readonly minutes: Minutes | null;
  numberOf(issueId: string): number | undefined;
  modelName(modelId: string): string;
  describeObject(object: ObjectRef): ReportObject;
  urlOf(issue: Issue): string;
}

const timeOf = (iso: string): Seconds => toSeconds(new Date(iso));

/** The date on which the report shows its issues; null for the present. */
export function reportDate(period: Period, minutes: Minutes | null): Seconds | null {
  if (minutes) return timeOf(minutes.endedAt);
  if (period.kind === "changes") return period.to;
  return period.kind === "as-of" ? period.date : null;
}

export function eventsBetween(log: readonly IssueEvent[], { from, to }: { from: Seconds; to: Seconds }): IssueEvent[] {
  return log.filter((event) => eventTime(event) >= from && eventTime(event) <= to);
}

/** Comments have their present text, and what has been deleted since stays deleted. */
function asOf({ issue, log }: LoggedIssue, date: Seconds | null): Issue {
  if (date === null) return issue;
  const later = log.filter((event) => eventTime(event) > date);
  const addedLater = new Set(later.flatMap((event) => (event.kind.endsWith("-added") ? partIdOf(event) : [])));
  const existed = ({ id }: { id: string }): boolean => !addedLater.has(id);
  const changes = log.filter((event) => event.kind !== "created" && eventTime(event) <= date);
  return {
    ...issue,
    ...replay(log, date),
    modifiedAt: later.length === 0 ? issue.modifiedAt : (changes.at(-1)?.happenedAt ?? null),
    viewpoints: issue.viewpoints.filter(existed),
    attachments: issue.attachments.filter(existed),
    comments: issue.comments.filter(existed),
  };
}

function partIdOf({ to }: IssueEvent): string[] {
  return to && typeof to === "object" && "id" in to ? [to.id] : [];
}

type Activity = Pick<ReportIssue, "comments" | "changes" | "note">;

function activityInReview(minuted: MinutesIssue): Activity {
  const entry = ({ at, author, text }: MinutesIssue["changes"][number]): Entry => {
    return { at: timeOf(at), author, text, imported: false };
  };
  const reached = minuted.visited ? "Discussed" : minuted.onAgenda ? "Not reached" : "Changed";
  return {
    comments: minuted.comments.map(entry),
    changes: minuted.changes.map(entry),
    note: minuted.created ? "Raised in the review" : reached,
  };
}

function activityOf(issue: Issue, log: readonly IssueEvent[], { request, people, numberOf }: ReportSource): Activity {
  const entryOf = ({ author, createdAt, text, attachments, imported }: IssueComment): Entry => ({
    author: personName(author, people),
    at: createdAt,
    text: [text, ...attachments.map(({ name }) => `[${name}]`)].filter(Boolean).join(" "),
    imported,
  });
  const comments = issue.comments.filter(({ deleted }) => !deleted);
  const shown = (list: IssueComment[]): Entry[] => list.map(entryOf).filter(({ text }) => text);
  if (request.period.kind !== "changes") return { comments: shown(comments), changes: [], note: null };

  const events = eventsBetween(log, request.period);
  const touched = new Set(events.flatMap(partIdOf));
  const changes = events
    .filter(({ kind }) => kind !== "comment-added")
    .map((event) => ({
      author: personName(event.actor, people),
      at: event.happenedAt,
      text: describeEvent(event, { people, numberOf }),
      imported: event.imported,
    }));
  const isNew = events.some(({ kind }) => kind === "created");
  return {
    comments: shown(comments.filter(({ id }) => touched.has(id))),
    changes,
    note: issue.deleted ? "Deleted" : isNew ? "New" : "Changed",
  };
}

function factsOf(source: ReportSource, clock: Clock): Fact[] {
  const { request, minutes, people, preparedBy } = source;
  const { period, filter, timeZone } = request;
  const facts: Fact[] = [];
  if (minutes) {
    facts.push([
      "Held",
      `${clock.dayAndTime(timeOf(minutes.startedAt))} to ${clock.dayAndTime(timeOf(minutes.endedAt))}`,
    ]);
    facts.push(["Present", minutes.attendees.map(({ name }) => name).join(", ")]);
  } else {
    if (period.kind === "as-of") facts.push(["As of", clock.dayAndTime(period.date)]);
    if (period.kind === "changes") facts.push(["Changes", `${clock.day(period.from)} to ${clock.day(period.to)}`]);
    const person = (id: string): string => personName(id, people);
    const issue = (id: string): string => `#${source.numberOf(id) ?? "?"}`;
    facts.push(["Filter", describeFilter(filter, { person, issue, model: source.modelName, me: preparedBy })]);
  }
  return [...facts, ["Date", `${clock.dayAndTime(source.present)} (${timeZone})`], ["Prepared by", preparedBy]];
}

function titleOf({ request, minutes }: ReportSource): string {
  if (request.title) return request.title;
  if (minutes) return `Minutes: ${minutes.title}`;
  return request.period.kind === "changes" ? "Issue changes" : "Issue report";
}

export function buildReport(source: ReportSource): Report {
  const { request, lists, people, minutes, present } = source;
  const date = reportDate(request.period, minutes);
  const end = Math.min(date ?? present, present);
  const nameOf = (person: PersonRef | null): string | null => person && personName(person, people);
  const minuted = new Map(minutes?.issues.map((issue) => [issue.id, issue]));
  const issues = source.issues.map((logged): ReportIssue => {
    const issue = asOf(logged, date);
    const inReview = minuted.get(issue.id);
    return {
      issue,
      texts: fieldTexts(issue, people),
      status: statusOf(lists, issue.status),
      overdue: isOverdue(issue, lists, end),
      assignee: nameOf(issue.assignee),
      author: nameOf(issue.author),
      relatedNumbers: issue.related.flatMap((id) => source.numberOf(id) ?? []),
      objects: issue.objects.map((object) => source.describeObject(object)),
      url: source.urlOf(issue),
      ...(inReview ? activityInReview(inReview) : activityOf(issue, logged.log, source)),
    };
  });
  const histories = source.issues.map(({ summary }) => summary);
  const { period } = request;
  const span =
    period.kind === "changes" && period.from < end ? { start: period.from, end } : lifeSpan(histories, end, end);
  const clock = clockIn(request.timeZone);
  return {
    title: titleOf(source),
    projectName: source.projectName,
    facts: factsOf(source, clock),
    summary: summarize(issues, { histories, lists, span }),
    issues,
    showsChanges: period.kind === "changes" || minutes !== null,
    clock,
  };
}
