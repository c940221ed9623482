"use client";

import type { ReactNode } from "react";

export function LiveProvider({ children }: { children: ReactNode }): ReactNode {
  return children;
}
