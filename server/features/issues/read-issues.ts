import type { IssueEvent } from "@/core/issues/events";
import type { Issue } from "@/core/issues/issue";
import type { Role } from "@/core/projects/roles";
import { isUuid, requireRole } from "@/server/features/projects/access";
import type { Transaction } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";
import { noSuchIssue } from "./issue-write";
import { toAttachment, toComment, toEvent, toHead, toViewpoint } from "./rows";

/** Returns the issue's project. An outsider does not learn whether the issue exists. */
export async function requireIssueRole(caller: Caller, issueId: string, needed: Role): Promise<string> {
  const where = { id: issueId, project: { memberships: { some: { userId: caller.user.id } } } };
  const issue = isUuid(issueId) && (await caller.db.issue.findFirst({ where, select: { projectId: true } }));
  if (!issue) throw noSuchIssue();
  if (needed !== "viewer") await requireRole(caller, issue.projectId, needed);
  return issue.projectId;
}

const IDS_AT_ONCE = 2000;
const IN_SEQUENCE = { orderBy: { sequence: "asc" } } as const;

async function byIds<Row>(ids: readonly string[], read: (ids: string[]) => Promise<Row[]>): Promise<Row[]> {
  const batches: Row[][] = [];
  for (let start = 0; start < ids.length; start += IDS_AT_ONCE) {
    batches.push(await read(ids.slice(start, start + IDS_AT_ONCE)));
  }
  return batches.flat();
}

/** In the order of the ids. Deleted comments keep their place; removed viewpoints and attachments are left out. */
export async function loadIssues(db: Transaction, issueIds: readonly string[]): Promise<Issue[]> {
  const present = { where: { deleted: false }, ...IN_SEQUENCE };
  const include = { viewpoints: present, attachments: present, comments: IN_SEQUENCE };
  const rows = await byIds(issueIds, (ids) => db.issue.findMany({ where: { id: { in: ids } }, include }));
  const issues = new Map<string, Issue>();
  for (const { viewpoints, attachments, comments, ...row } of rows) {
    const attachedTo = (id: string | null): typeof attachments => attachments.filter((each) => each.commentId === id);
    issues.set(row.id, {
      ...toHead(row),
      viewpoints: viewpoints.map(toViewpoint),
      attachments: attachedTo(null).map(toAttachment),
      comments: comments.map((comment) => toComment(comment, attachedTo(comment.id))),
    });
  }
  return issueIds.flatMap((id) => issues.get(id) ?? []);
}

/** In the order of the log. */
export async function loadEvents(db: Transaction, issueIds: readonly string[]): Promise<IssueEvent[]> {
  const rows = await byIds(issueIds, (ids) => db.issueEvent.findMany({ where: { issueId: { in: ids } } }));
  return rows.map(toEvent).sort((a, b) => a.id - b.id);
}

export async function getIssue(caller: Caller, issueId: string): Promise<Issue & { readonly events: IssueEvent[] }> {
  await requireIssueRole(caller, issueId, "viewer");
  const [[issue], events] = await Promise.all([loadIssues(caller.db, [issueId]), loadEvents(caller.db, [issueId])]);
  if (!issue) throw noSuchIssue();
  return { ...issue, events };
}
