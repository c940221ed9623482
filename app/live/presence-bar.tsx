import type { ReactNode } from "react";

export function PresenceBar(): ReactNode {
  return null;
}
