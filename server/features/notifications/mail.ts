import { countOf } from "@/core/issues/describe-event";
import { issuePath } from "@/core/issues/paths";
import { readAs } from "@/server/features/issues/reading/tables";
import { sendMail } from "@/server/platform/mail/send-mail";
import type { Services } from "@/server/platform/services";
import { type NotificationView, toViews } from "./notifications";

const MOST_LISTED = 50;

function compose(notifications: readonly NotificationView[], origin: string): { subject: string; text: string } {
  const heading = ({ project, number, title }: NotificationView): string => `[${project.name}] #${number} ${title}`;
  const paragraphs = notifications
    .slice(0, MOST_LISTED)
    .map((each) => `${heading(each)}\n${each.text}\n${origin}${issuePath(each.project.id, each.number)}`);
  if (notifications.length > MOST_LISTED) paragraphs.push(`And ${notifications.length - MOST_LISTED} more: ${origin}`);
  const issues = new Set(notifications.map(({ issueId }) => issueId)).size;
  return {
    subject: issues === 1 ? heading(notifications[0]) : `News on ${countOf(issues, "issue")}`,
    text: `${paragraphs.join("\n\n")}\n\n-- \nSnagline tells you of the issues that you watch, are assigned to or are mentioned in.\n`,
  };
}

/** The rows stay locked while the message goes out, so two workers cannot both send it, and a failure unmarks them. */
export async function mailNotifications({ db, config }: Services, { userId }: { userId: string }): Promise<void> {
  await db.$transaction(async (tx) => {
    const claimed = await tx.notification.updateManyAndReturn({
      where: { userId, mailedAt: null },
      data: { mailedAt: new Date() },
    });
    if (!config.smtp) return;
    const to = await tx.user.findUniqueOrThrow({ where: { id: userId } });
    claimed.sort((a, b) => a.createdAt.getTime() - b.createdAt.getTime());
    const news = await toViews(readAs({ db: tx, user: to }), claimed);
    if (news.length === 0) return;
    await sendMail(config.smtp, { to, ...compose(news, config.url) });
  });
}
