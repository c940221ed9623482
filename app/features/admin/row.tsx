import type { ReactNode } from "react";

export function Row({ title, detail, children }: { title: string; detail?: string; children?: ReactNode }): ReactNode {
  return (
    <li className="flex flex-wrap items-center gap-2 border-t py-2.5">
      <div className="wrap-anywhere min-w-40 flex-1">
        <p className="font-medium">{title}</p>
        <p className="text-muted text-xs">{detail}</p>
      </div>
      {children}
    </li>
  );
}
