import { eventTime, type FieldChange, type IssueEvent } from "@/core/issues/events";
import {
  type Attachment,
  type Issue,
  type IssueComment,
  type IssueFields,
  type IssueViewpoint,
  sameValue,
} from "@/core/issues/issue";
import { isUser, type Person } from "@/core/issues/people";
import type { Seconds } from "@/core/issues/time";
import { attachmentExtrasOf, extrasOf, type IssueExtras } from "./extras";
import { BCF_FIELDS } from "./fields";
import type { IncomingIssue } from "./issue-from-topic";
import { addedViewpointGuid } from "./links";
import { toBcfUser } from "./people";
import { commentText } from "./topic-from-issue";
import { distinct } from "./values";

const MERGED_FIELDS = [...BCF_FIELDS, "related"] as const;

type MergedField = (typeof MERGED_FIELDS)[number];

/** An issue that the project has already. */
export interface KnownIssue {
  readonly issue: Issue;
  readonly log: readonly IssueEvent[];
  /** The GUIDs of every viewpoint and document that it has ever had, so that none that was removed comes back. */
  readonly partGuids: ReadonlySet<string>;
}

export interface MergeOptions {
  readonly people: readonly Person[];
  /** When the project's issues went out as BCF. */
  readonly exportTimes: readonly Seconds[];
  /** False for a file before 2.1, whose lack of a value does not mean that someone removed it. */
  readonly canClear: boolean;
  /** Settles the conflicts in the file's favour. */
  readonly overrule: boolean;
}

/** What an import does to one issue that the project has. */
export interface Merge {
  readonly changes: Partial<IssueFields>;
  /** Fields that changed on both sides. Unless they were overruled, they keep the project's value. */
  readonly conflicts: readonly (MergedField | "deleted")[];
  readonly viewpoints: readonly IssueViewpoint[];
  readonly comments: readonly IssueComment[];
  /** With the ids that they have in the project. */
  readonly editedComments: readonly IssueComment[];
  readonly attachments: readonly Attachment[];
  readonly extras: IssueExtras;
  readonly extrasDiffer: boolean;
}

/** Without the differences that a trip through another tool makes: line ends, order, and fractions of a second. */
function essence(value: unknown): unknown {
  if (typeof value === "string")
    return value
      .replace(/\r\n?/g, "\n")
      .replace(/[^\P{Cc}\t\n]/gu, "")
      .trim();
  if (typeof value === "number") return Math.floor(value);
  return Array.isArray(value) ? value.toSorted() : value;
}

const isSame = (a: unknown, b: unknown): boolean => sameValue(essence(a), essence(b));
const isBlank = (value: unknown): boolean => value === null || value === "" || isSame(value, []);

function judge(
  field: MergedField,
  incoming: IncomingIssue,
  { issue, log }: KnownIssue,
  options: MergeOptions,
): "take" | "keep" | "conflict" {
  const value = incoming[field];
  const isUnstated = field === "status" ? incoming.bcf.standInStatus !== null : isBlank(value) && !options.canClear;
  if (isUnstated || isSame(value, issue[field])) return "keep";
  // An assignee who has left the project goes out by address, and comes back as a mere name.
  const address = issue.assignee && isUser(issue.assignee) && toBcfUser(issue.assignee, options.people);
  if (field === "assignee" && address && address === toBcfUser(incoming.assignee, options.people)) return "keep";

  const changes = log.filter(
    (event): event is IssueEvent & FieldChange => event.kind === "changed" && event.field === field,
  );
  const last = changes.at(-1);
  const isFormerValue = changes.some(({ from }) => isSame(from, value));
  const fileTime = incoming.bcf.sourceTime;
  const importedTime = extrasOf(issue).sourceTime;
  if (fileTime !== null && importedTime !== null && fileTime < importedTime) return "keep";

  if (last && !last.imported) {
    const changedAt = eventTime(last);
    if (fileTime === null || fileTime <= changedAt) return isFormerValue ? "keep" : "conflict";
    // A newer file may still come from a copy that was made before the change here, and merely repeat the old value.
    const mayHaveSeenIt = options.exportTimes.some((time) => time >= changedAt && time <= fileTime);
    return mayHaveSeenIt && !isFormerValue ? "take" : "conflict";
  }
  const knownTime = importedTime ?? issue.createdAt;
  const isNewer = fileTime !== null && knownTime !== null && fileTime > knownTime;
  return isNewer || !isFormerValue ? "take" : "keep";
}

function mergeParts(
  incoming: IncomingIssue,
  { issue, partGuids }: KnownIssue,
): Pick<Merge, "viewpoints" | "comments" | "editedComments" | "attachments"> {
  const viewpoints = incoming.viewpoints.filter(
    ({ guid, view }) => !partGuids.has(guid) && guid !== addedViewpointGuid(issue.guid, view.selection),
  );
  const viewpointIds = new Map([...issue.viewpoints, ...viewpoints].map(({ guid, id }) => [guid, id]));
  const guids = new Map<string | null, string>(incoming.viewpoints.map(({ id, guid }) => [id, guid]));
  const known = new Map(issue.comments.map((comment) => [comment.guid, comment]));
  const comments: IssueComment[] = [];
  const editedComments: IssueComment[] = [];
  for (const comment of incoming.comments) {
    const ours = known.get(comment.guid);
    if (!ours)
      comments.push({ ...comment, viewpointId: viewpointIds.get(guids.get(comment.viewpointId) ?? "") ?? null });
    else if (isLaterEdit(comment, ours)) editedComments.push({ ...comment, id: ours.id });
  }
  const hashes = new Set([issue, ...issue.comments].flatMap(({ attachments }) => attachments.map(({ hash }) => hash)));
  const attachments = incoming.attachments.filter(
    (attachment) => !hashes.has(attachment.hash) && !partGuids.has(attachmentExtrasOf(attachment).referenceGuid),
  );
  return { viewpoints, comments, editedComments, attachments };
}

function isLaterEdit(theirs: IssueComment, ours: IssueComment): boolean {
  if (ours.deleted || theirs.modifiedAt === null || isSame(theirs.text, commentText(ours))) return false;
  return theirs.modifiedAt > (ours.modifiedAt ?? ours.createdAt ?? -Infinity);
}

/** `files` stays null for an issue that was raised here, which goes on naming the project's models. */
function mergeExtras(ours: IssueExtras, theirs: IssueExtras): IssueExtras {
  if ((theirs.sourceTime ?? -Infinity) < (ours.sourceTime ?? -Infinity)) return ours;
  return {
    ...ours,
    index: theirs.index ?? ours.index,
    files: ours.files && theirs.files?.length ? theirs.files : ours.files,
    snippet: theirs.snippet ?? ours.snippet,
    referenceLinks: distinct([...ours.referenceLinks, ...theirs.referenceLinks]),
    links: [...new Map([...ours.links, ...theirs.links].map((link) => [link.url ?? link.guid, link])).values()],
    absentRelated: theirs.absentRelated,
    standInStatus: theirs.standInStatus && ours.standInStatus,
    sourceTime: theirs.sourceTime,
  };
}

const contentOf = ({ sourceTime: _sourceTime, ...content }: IssueExtras): unknown =>
  JSON.parse(JSON.stringify(content));

export function mergeIssue(incoming: IncomingIssue, known: KnownIssue, options: MergeOptions): Merge {
  const { issue } = known;
  const ours = extrasOf(issue);
  if (issue.deleted && !options.overrule) {
    const noParts = { viewpoints: [], comments: [], editedComments: [], attachments: [] };
    return { changes: {}, conflicts: ["deleted"], ...noParts, extras: ours, extrasDiffer: false };
  }
  const verdicts = MERGED_FIELDS.map((field) => [field, judge(field, incoming, known, options)] as const);
  const taken = verdicts.filter(([, verdict]) => verdict === "take" || (verdict === "conflict" && options.overrule));
  const conflicts = verdicts.filter(([, verdict]) => verdict === "conflict").map(([field]) => field);
  const parts = mergeParts(incoming, known);
  const merged = mergeExtras(ours, incoming.bcf);
  // A topic that was imported before its models were gets its objects when it is imported again.
  const neverLinked =
    issue.objects.length === 0 && !known.log.some((event) => event.kind === "changed" && event.field === "objects");
  const links = neverLinked &&
    incoming.objects.length > 0 && { objects: incoming.objects, pin: issue.pin ?? incoming.pin };
  const { impliedObjects, impliedPin } = links ? incoming.bcf : ours;
  return {
    changes: {
      ...Object.fromEntries(taken.map(([field]) => [field, incoming[field]])),
      ...links,
      ...(issue.deleted && { deleted: false }),
    },
    conflicts: issue.deleted ? ["deleted", ...conflicts] : conflicts,
    ...parts,
    extras: { ...merged, impliedObjects, impliedPin },
    extrasDiffer: !sameValue(contentOf(merged), contentOf(ours)),
  };
}

export function changesAnything({
  changes,
  viewpoints,
  comments,
  editedComments,
  attachments,
  extrasDiffer,
}: Merge): boolean {
  return (
    extrasDiffer ||
    [Object.keys(changes), viewpoints, comments, editedComments, attachments].some(({ length }) => length > 0)
  );
}
