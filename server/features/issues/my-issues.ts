import { isOverdue } from "@/core/issues/filter";
import { type Status, statusOf } from "@/core/issues/lists";
import { now, type Seconds } from "@/core/issues/time";
import type { Caller } from "@/server/platform/services";
import { readAs } from "./reading/tables";
import { toHead, toLists } from "./rows";

export const INVOLVEMENTS = ["assigned", "raised", "watching"] as const;
export type Involvement = (typeof INVOLVEMENTS)[number];

const MOST_SHOWN = 500;

export interface MyIssue {
  readonly id: string;
  readonly number: number;
  readonly title: string;
  readonly project: { readonly id: string; readonly name: string };
  readonly status: Status;
  readonly priority: string | null;
  readonly dueDate: Seconds | null;
  readonly isOverdue: boolean;
}

/** The caller's issues that are not closed, in all their projects, soonest due first. */
export async function listMyIssues(
  caller: Caller,
  involvement: Involvement,
): Promise<{ total: number; issues: MyIssue[] }> {
  const { db, user } = caller;
  const trackers = await db.issueTracker.findMany({
    where: { project: { memberships: { some: { userId: user.id } } } },
    include: { project: { select: { id: true, name: true } } },
  });
  const projects = new Map(trackers.map(({ project, lists }) => [project.id, { project, lists: toLists(lists) }]));
  const mine = {
    assigned: { assignee: user.id },
    raised: { author: user.id },
    watching: { watchers: { has: user.id } },
  };
  const unclosed = [...projects].map(([projectId, { lists }]) => ({
    projectId,
    status: { in: lists.status.filter(({ meaning }) => meaning !== "closed").map(({ name }) => name) },
  }));
  const where = { ...mine[involvement], deleted: false, OR: unclosed };
  const [total, rows] = await Promise.all([
    readAs(caller).issues.count({ where }),
    readAs(caller).issues.findMany({ where, orderBy: [{ dueDate: "asc" }, { createdAt: "asc" }], take: MOST_SHOWN }),
  ]);
  const issues = rows.map(toHead).flatMap((head) => {
    const home = projects.get(head.projectId);
    if (!home) return [];
    const { id, number, title, priority, dueDate } = head;
    const standing = { status: statusOf(home.lists, head.status), isOverdue: isOverdue(head, home.lists, now()) };
    return [{ id, number, title, priority, dueDate, project: home.project, ...standing }];
  });
  return { total, issues };
}
