import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { NotificationBell } from "@/app/features/notifications/notification-bell";
import { trpc } from "@/app/shared/api/client";
import { buttonClass } from "@/app/shared/ui/button";
import { Logo } from "@/app/shared/ui/logo";
import { AccountMenu } from "./account-menu";

/** The frame of the pages that belong to no project. */
export function HomePage({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  const user = useQuery(trpc.account.state.queryOptions()).data?.user;
  return (
    <div className="flex min-h-dvh flex-col">
      <header className="flex h-12 items-center gap-1.5 border-b bg-surface px-3">
        <Link href="/" className="flex items-center gap-2.5 font-semibold">
          <Logo />
          Snagline
        </Link>
        <Link href="/issues" className={`${buttonClass({ variant: "ghost" })} ml-auto`}>
          My issues
        </Link>
        {user && <NotificationBell />}
        {user && <AccountMenu user={user} />}
      </header>
      <main className="mx-auto flex w-full max-w-5xl flex-1 flex-col gap-5 px-4 py-8">
        {title && <h1 className="font-semibold text-xl tracking-tight">{title}</h1>}
        {children}
      </main>
    </div>
  );
}
