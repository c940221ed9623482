import type { ReactNode } from "react";

export function Logo({ className = "size-6" }: { className?: string }): ReactNode {
  return <img src="/icon.svg" alt="" className={className} />;
}
