import type { ReactNode } from "react";

export function IssuesPanel(): ReactNode {
  return null;
}
