import clsx from "clsx";
import { Columns2 } from "lucide-react";
import type { ReactNode } from "react";
import { useViewState } from "@/app/features/view/view-provider";
import { IconButton } from "@/app/shared/ui/button";
import { useBoundParam } from "@/app/shared/ui/url-state";
import { SCHEDULE_VIEW_LABELS, SCHEDULE_VIEWS } from "@/core/viewpoints/side-views";
import { Pane } from "./pane";
import { addPane, MOST_PANES, PANES_PARAM, usePanes } from "./panes";

export function AddPaneButton({ className }: { className?: string }): ReactNode {
  const isFull = usePanes(({ panes }) => panes.length >= MOST_PANES);
  const shown = useViewState(({ schedule }) => schedule?.view);
  const add = (): void => addPane(shown ? SCHEDULE_VIEWS.filter((view) => view !== shown) : []);
  return (
    <IconButton
      icon={Columns2}
      label="Add a view side by side"
      tooltipSide="top"
      disabled={isFull}
      onClick={add}
      className={className}
    />
  );
}

/** Lays the main view and the panes out in equal cells, so that a linked pane shows the very same picture. */
export function SideBySide({ children }: { children: ReactNode }): ReactNode {
  const panes = usePanes((state) => state.panes);
  const shown = useViewState(({ schedule }) => schedule?.view);
  useBoundParam(PANES_PARAM);
  return (
    <div className={clsx("absolute inset-0 grid auto-rows-fr gap-0.5 bg-subtle", panes.length > 0 && "grid-cols-2")}>
      <div className="relative">
        {children}
        {panes.length > 0 && (
          <p className="floating pointer-events-none absolute top-2 left-2 flex h-10 items-center px-3">
            {shown ? SCHEDULE_VIEW_LABELS[shown] : "Issue states"}
          </p>
        )}
      </div>
      {panes.map((pane, index) => (
        <Pane key={pane.id} choice={pane} name={`View ${index + 2}`} />
      ))}
    </div>
  );
}
