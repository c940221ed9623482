import type { IssueEvent } from "@/core/issues/events";
import type { Issue } from "@/core/issues/issue";
import type { Role } from "@/core/projects/roles";
import { isUuid, requireRole } from "@/server/features/projects/access";
import type { Caller } from "@/server/platform/services";
import { noSuchIssue } from "./issue-write";
import { type IssueTables, readAs } from "./reading/tables";
import { toAttachment, toComment, toEvent, toHead, toViewpoint } from "./rows";
import { byIds } from "./store";

/** Returns the issue's project. Whoever may not read the issue does not learn whether it exists. */
export async function requireIssueRole(caller: Caller, issueId: string, needed: Role): Promise<string> {
  const query = { where: { id: issueId }, select: { projectId: true } };
  const issue = isUuid(issueId) && (await readAs(caller).issues.findFirst(query));
  if (!issue) throw noSuchIssue();
  if (needed !== "viewer") await requireRole(caller, issue.projectId, needed);
  return issue.projectId;
}

const IN_SEQUENCE = { orderBy: { sequence: "asc" } } as const;

/** In the order of the ids. Deleted comments keep their place; removed viewpoints and attachments are left out. */
export async function loadIssues(tables: IssueTables, issueIds: readonly string[]): Promise<Issue[]> {
  const present = { where: { deleted: false }, ...IN_SEQUENCE };
  const include = { viewpoints: present, attachments: present, comments: IN_SEQUENCE };
  const rows = await byIds(issueIds, (ids) => tables.issues.findMany({ where: { id: { in: ids } }, include }));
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
export async function loadEvents(tables: IssueTables, issueIds: readonly string[]): Promise<IssueEvent[]> {
  const rows = await byIds(issueIds, (ids) => tables.events.findMany({ where: { issueId: { in: ids } } }));
  return rows.map(toEvent).sort((a, b) => a.id - b.id);
}

export async function getIssue(caller: Caller, issueId: string): Promise<Issue & { readonly events: IssueEvent[] }> {
  await requireIssueRole(caller, issueId, "viewer");
  const tables = readAs(caller);
  const [[issue], events] = await Promise.all([loadIssues(tables, [issueId]), loadEvents(tables, [issueId])]);
  if (!issue) throw noSuchIssue();
  return { ...issue, events };
}
