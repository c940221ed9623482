"use client";

import type { ReactNode } from "react";
import { ErrorState } from "./shared/ui/states";

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  return (
    <main className="flex h-dvh">
      <ErrorState title="This page ran into a fault" error={error} onRetry={() => window.location.reload()} />
    </main>
  );
}
