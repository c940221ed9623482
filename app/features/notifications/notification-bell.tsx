import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { AtSign, Bell, Eye, UserCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ScreenLink } from "@/app/features/project/navigation";
import { trpc } from "@/app/shared/api/client";
import { Button, buttonClass, IconButton } from "@/app/shared/ui/button";
import { Popover } from "@/app/shared/ui/popover";
import { EmptyState, Loaded } from "@/app/shared/ui/states";
import { TimeAgo } from "@/app/shared/ui/time-ago";
import { issuePath } from "@/core/issues/paths";
import type { NotificationView } from "@/server/features/notifications/notifications";
import { THEN_REFRESH_BELL, useNotifications } from "./use-notifications";

const ICONS = { assigned: UserCheck, mentioned: AtSign, watched: Eye };

function Notification({ notification, onOpen }: { notification: NotificationView; onOpen(): void }): ReactNode {
  const { project, number, title, reason, text, createdAt, isRead } = notification;
  const Icon = ICONS[reason];
  return (
    <li className="border-t">
      <ScreenLink
        href={issuePath(project.id, number)}
        onClick={onOpen}
        className="flex gap-2.5 px-3 py-2 hover:bg-subtle"
      >
        <Icon className={clsx("mt-0.5", isRead ? "text-muted" : "text-accent")} />
        <span className="min-w-0 flex-1">
          <span className={clsx("block truncate", !isRead && "font-semibold")}>
            #{number} {title}
          </span>
          <span className="wrap-anywhere line-clamp-2">{text}</span>
          <span className="block truncate text-muted text-xs">
            {project.name} · <TimeAgo date={createdAt} />
          </span>
        </span>
        {!isRead && <span role="img" aria-label="Unread" className="mt-1.5 size-2 shrink-0 rounded-full bg-accent" />}
      </ScreenLink>
    </li>
  );
}

export function NotificationBell(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const notifications = useNotifications();
  const markRead = useMutation(trpc.notifications.markRead.mutationOptions(THEN_REFRESH_BELL));
  const unread = notifications.data?.unread ?? 0;
  const trigger = (
    <IconButton icon={Bell} label={unread > 0 ? `Notifications: ${unread} unread` : "Notifications"}>
      {unread > 0 && (
        <span className="absolute top-0 right-0 min-w-4 rounded-full bg-accent px-1 font-semibold text-[10px] text-on-accent leading-4">
          {unread > 99 ? "99+" : unread}
        </span>
      )}
    </IconButton>
  );
  return (
    <Popover label="Notifications" align="end" className="w-96" open={isOpen} onOpenChange={setOpen} trigger={trigger}>
      <div className="flex h-11 items-center gap-1 pr-2 pl-3">
        <h2 className="mr-auto font-semibold">Notifications</h2>
        {unread > 0 && (
          <Button variant="ghost" size="sm" onClick={() => markRead.mutate({})}>
            Mark all read
          </Button>
        )}
        <ScreenLink href="/issues" className={buttonClass({ size: "sm" })}>
          My issues
        </ScreenLink>
      </div>
      <Loaded query={notifications}>
        {({ latest }) =>
          latest.length === 0 ? (
            <EmptyState icon={Bell} title="Nothing new">
              You hear of issues that you are assigned to, are mentioned in or watch.
            </EmptyState>
          ) : (
            <ul className="max-h-112 overflow-y-auto">
              {latest.map((each) => (
                <Notification key={each.id} notification={each} onOpen={() => setOpen(false)} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Popover>
  );
}
