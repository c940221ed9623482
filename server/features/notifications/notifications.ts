import type { Prisma } from "@/server/platform/db/generated/client";
import type { Caller } from "@/server/platform/services";
import type { Reason } from "./notify";

const MOST_SHOWN = 50;

export const WITH_ISSUE = {
  issue: { select: { number: true, title: true, project: { select: { id: true, name: true } } } },
} as const;

export interface NotificationView {
  readonly id: string;
  readonly issueId: string;
  readonly number: number;
  readonly title: string;
  readonly project: { readonly id: string; readonly name: string };
  readonly reason: Reason;
  readonly text: string;
  readonly createdAt: Date;
  readonly isRead: boolean;
}

export function toView(row: Prisma.NotificationGetPayload<{ include: typeof WITH_ISSUE }>): NotificationView {
  const { id, issueId, text, createdAt } = row;
  return { id, issueId, ...row.issue, reason: row.reason as Reason, text, createdAt, isRead: row.readAt !== null };
}

/** Someone who has left a project no longer sees its notifications. */
export function visibleTo(userId: string): Prisma.NotificationWhereInput {
  return { userId, issue: { project: { memberships: { some: { userId } } } } };
}

export async function listNotifications({ db, user }: Caller): Promise<{ unread: number; latest: NotificationView[] }> {
  const where = visibleTo(user.id);
  const [unread, rows] = await Promise.all([
    db.notification.count({ where: { ...where, readAt: null } }),
    db.notification.findMany({ where, include: WITH_ISSUE, orderBy: { createdAt: "desc" }, take: MOST_SHOWN }),
  ]);
  return { unread, latest: rows.map(toView) };
}

/** Those about one issue, or else all. */
export async function markRead({ db, user }: Caller, { issueId }: { issueId?: string }): Promise<void> {
  await db.notification.updateMany({ where: { userId: user.id, issueId, readAt: null }, data: { readAt: new Date() } });
}
