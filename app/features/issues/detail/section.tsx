import type { ReactNode } from "react";
import { Notice } from "@/app/shared/ui/states";

interface SectionProps {
  title: string;
  actions?: ReactNode;
  error?: string;
  children?: ReactNode;
}

export function Section({ title, actions, error, children }: SectionProps): ReactNode {
  return (
    <section className="flex flex-col gap-1.5 border-t px-3 py-2">
      <div className="flex h-6 items-center gap-0.5">
        <h3 className="mr-auto font-semibold text-xs">{title}</h3>
        {actions}
      </div>
      <Notice tone="danger">{error}</Notice>
      {children}
    </section>
  );
}
