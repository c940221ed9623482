import type { ReactNode } from "react";
import { Logo } from "@/app/shared/ui/logo";

/** The frame of the pages that come before signing in. */
export function EntryPage({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-6 px-4 py-10">
      <p className="flex items-center gap-2.5 font-semibold text-xl tracking-tight">
        <Logo className="size-8" />
        Snagline
      </p>
      <div className="flex w-full max-w-sm flex-col gap-5 rounded-xl border bg-surface p-6 shadow-xs">{children}</div>
    </main>
  );
}

export function EntryTitle({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="wrap-anywhere">
      <h1 className="font-semibold text-lg tracking-tight">{title}</h1>
      <p className="mt-1 text-muted">{children}</p>
    </div>
  );
}
