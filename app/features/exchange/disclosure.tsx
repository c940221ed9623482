import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { formatNumber } from "@/app/shared/ui/format";
import type { Listed } from "@/core/bcf/import-plan";

interface DisclosureProps {
  title: string;
  list: Listed<string>;
  /** What will be done about the items. */
  note?: string;
  open?: boolean;
}

/** A counted list that folds. It draws nothing when it is empty. */
export function Disclosure({ title, list: { count, items }, note, open }: DisclosureProps): ReactNode {
  if (count === 0) return null;
  return (
    <details className="group" open={open}>
      <summary className="flex cursor-pointer list-none items-center gap-1 rounded py-0.5">
        <ChevronRight className="text-muted transition-transform group-open:rotate-90" />
        {title}
        <span className="text-muted">({formatNumber(count)})</span>
      </summary>
      <div className="flex flex-col gap-1 pt-1 pl-5 text-xs">
        {note && <p className="text-muted">{note}</p>}
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be within reach of the keyboard */}
        <ul tabIndex={0} aria-label={title} className="wrap-anywhere flex max-h-40 flex-col gap-1 overflow-y-auto">
          {[...items.entries()].map(([place, item]) => (
            <li key={place}>{item}</li>
          ))}
          {count > items.length && <li className="text-muted">and {formatNumber(count - items.length)} more</li>}
        </ul>
      </div>
    </details>
  );
}
