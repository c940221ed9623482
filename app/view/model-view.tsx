import type { ReactNode } from "react";

export function ModelView(): ReactNode {
  return null;
}
