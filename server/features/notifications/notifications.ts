import { inEnglish } from "@/core/messages/message";
import { type IssueTables, readAs } from "@/server/features/issues/reading/tables";
import { byIds } from "@/server/features/issues/store";
import type { Notification } from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";
import type { Reason } from "./notify";

const MOST_SHOWN = 50;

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

/** Leaves out those whose issue their user may no longer read, as after leaving the project. */
export async function toViews(tables: IssueTables, rows: readonly Notification[]): Promise<NotificationView[]> {
  const select = { id: true, number: true, title: true, project: { select: { id: true, name: true } } } as const;
  const found = await byIds([...new Set(rows.map(({ issueId }) => issueId))], (ids) =>
    tables.issues.findMany({ where: { id: { in: ids } }, select }),
  );
  const issues = new Map(found.map(({ id, ...issue }) => [id, issue]));
  return rows.flatMap(({ id, issueId, reason, sentence, createdAt, readAt }) => {
    const text = inEnglish(storedJson(sentence));
    const issue = issues.get(issueId);
    return issue ? { id, issueId, ...issue, reason: reason as Reason, text, createdAt, isRead: readAt !== null } : [];
  });
}

export async function listNotifications(caller: Caller): Promise<{ unread: number; latest: NotificationView[] }> {
  const tables = readAs(caller);
  const where = { userId: caller.user.id, issue: tables.condition };
  const [unread, rows] = await Promise.all([
    caller.db.notification.count({ where: { ...where, readAt: null } }),
    caller.db.notification.findMany({ where, orderBy: { createdAt: "desc" }, take: MOST_SHOWN }),
  ]);
  return { unread, latest: await toViews(tables, rows) };
}

/** Those about one issue, or else all. */
export async function markRead({ db, user }: Caller, { issueId }: { issueId?: string }): Promise<void> {
  await db.notification.updateMany({ where: { userId: user.id, issueId, readAt: null }, data: { readAt: new Date() } });
}
