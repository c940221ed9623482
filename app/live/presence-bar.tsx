import type { ReactNode } from "react";
import { LiveStatus } from "./live-status";

export function PresenceBar(): ReactNode {
  return <LiveStatus />;
}
