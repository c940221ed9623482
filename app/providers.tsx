"use client";

import { QueryClientProvider } from "@tanstack/react-query";
import { Tooltip } from "radix-ui";
import type { ReactNode } from "react";
import { queryClient } from "./shared/api/client";
import { ShortcutList } from "./shared/ui/shortcut-list";
import { Toaster } from "./shared/ui/toast";

export function Providers({ children }: { children: ReactNode }): ReactNode {
  return (
    <QueryClientProvider client={queryClient}>
      <Tooltip.Provider delayDuration={400}>
        {children}
        <ShortcutList />
        <Toaster />
      </Tooltip.Provider>
    </QueryClientProvider>
  );
}
