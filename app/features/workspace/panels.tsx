import clsx from "clsx";
import { Boxes, ListTree, type LucideIcon, MapPin, ShieldCheck, TableProperties } from "lucide-react";
import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from "react";
import { Group, Panel, type PanelSize, Separator, usePanelRef } from "react-resizable-panels";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { MODEL_PANELS, type PanelName, type Side, useWorkspace, useWorkspaceStore } from "@/app/features/project/store";
import { capitalize } from "@/app/shared/ui/format";
import { useIsPhone } from "@/app/shared/ui/use-is-phone";

export const DIVIDER_COLORS = "bg-line data-[separator=active]:bg-accent data-[separator=hover]:bg-accent";
const LABELS: Record<Side, string> = { left: "Models and objects", right: "Issues" };
const DEFAULT_WIDTHS: Record<Side, number> = { left: 300, right: 360 };
const MIN_WIDTHS: Record<Side, number> = { left: 240, right: 300 };
const ICONS: Record<PanelName, LucideIcon> = {
  models: Boxes,
  tree: ListTree,
  properties: TableProperties,
  checks: ShieldCheck,
  issues: MapPin,
};

interface SideProps {
  side: Side;
  children: ReactNode;
}

/** It stays mounted while folded, so that its shortcuts and half-written text live on. */
function SideContent({ side, className, children }: SideProps & { className: string }): ReactNode {
  const unfolded = useWorkspace((state) => state.unfolded[side]);
  return (
    <aside
      aria-label={LABELS[side]}
      hidden={!unfolded}
      className={clsx("flex min-h-0 flex-col overflow-hidden bg-surface", className)}
    >
      {children}
    </aside>
  );
}

const usePanelWidths = create(persist(() => DEFAULT_WIDTHS, { name: "snagline-panel-widths", version: 1 }));

function SidePanel({ side, children }: SideProps): ReactNode {
  const unfolded = useWorkspace((state) => state.unfolded[side]);
  const setUnfolded = useWorkspace((state) => state.setUnfolded);
  const [firstWidth] = useState(() => (unfolded ? usePanelWidths.getState()[side] : 0));
  const panel = usePanelRef();
  // A panel that has just joined its group cannot be asked for its size yet, and starts at the right one.
  const applied = useRef(unfolded);
  useEffect(() => {
    if (applied.current === unfolded) return;
    applied.current = unfolded;
    if (panel.current?.isCollapsed() === unfolded) panel.current.resize(unfolded ? usePanelWidths.getState()[side] : 0);
  }, [panel, side, unfolded]);

  function onResize({ inPixels }: PanelSize, _id: unknown, before: PanelSize | undefined): void {
    if (!before) return;
    const isOpen = inPixels > 0;
    if (isOpen) usePanelWidths.setState({ [side]: inPixels });
    if (isOpen !== before.inPixels > 0) setUnfolded(side, isOpen);
  }

  return (
    <Panel
      id={`${side}-panel`}
      panelRef={panel}
      collapsible
      defaultSize={firstWidth}
      minSize={MIN_WIDTHS[side]}
      maxSize="60%"
      groupResizeBehavior="preserve-pixel-size"
      onResize={onResize}
    >
      <SideContent side={side} className="h-full">
        {children}
      </SideContent>
    </Panel>
  );
}

function Divider({ side }: { side: Side }): ReactNode {
  return <Separator aria-label={`Resize the ${side} panel`} className={clsx("w-px", DIVIDER_COLORS)} />;
}

function SheetButton({ panel }: { panel: PanelName }): ReactNode {
  const side = panel === "issues" ? "right" : "left";
  const isUp = useWorkspace((state) => state.unfolded[side] && (panel === "issues" || state.modelPanel === panel));
  const showPanel = useWorkspace((state) => state.showPanel);
  const setUnfolded = useWorkspace((state) => state.setUnfolded);
  const Icon = ICONS[panel];
  return (
    <button
      type="button"
      aria-expanded={isUp}
      onClick={() => (isUp ? setUnfolded(side, false) : showPanel(panel))}
      className="flex h-13 flex-1 flex-col items-center justify-center gap-0.5 font-medium text-[11px] text-muted aria-expanded:text-accent"
    >
      <Icon className="size-5" />
      {capitalize(panel)}
    </button>
  );
}

/** The sheets take their room from the 3D view instead of covering it, so what they point at stays in sight. */
function Sheets({ left, right }: Record<Side, ReactNode>): ReactNode {
  const workspace = useWorkspaceStore();
  // A window that has just become narrow, as when a phone is turned, keeps only an issue that is being read.
  useLayoutEffect(() => {
    const { issueId, setUnfolded } = workspace.getState();
    setUnfolded("right", issueId !== null);
  }, [workspace]);
  const sheet = "h-[52dvh] shrink-0 border-t";
  return (
    <>
      <SideContent side="left" className={sheet}>
        {left}
      </SideContent>
      <SideContent side="right" className={sheet}>
        {right}
      </SideContent>
      <nav aria-label="Panels" className="flex shrink-0 border-t bg-surface">
        {[...MODEL_PANELS, "issues" as const].map((panel) => (
          <SheetButton key={panel} panel={panel} />
        ))}
      </nav>
    </>
  );
}

interface PanelsProps extends Record<Side, ReactNode> {
  bottom: ReactNode;
  children: ReactNode;
}

export function Panels({ left, right, bottom, children }: PanelsProps): ReactNode {
  const phone = useIsPhone();
  const isSheetUp = useWorkspace(({ unfolded }) => phone && (unfolded.left || unfolded.right));
  return (
    <>
      <Group className="min-h-0 flex-1">
        {!phone && <SidePanel side="left">{left}</SidePanel>}
        {!phone && <Divider side="left" />}
        <Panel id="view-panel" minSize={200}>
          <main className="relative h-full overflow-hidden">{children}</main>
        </Panel>
        {!phone && <Divider side="right" />}
        {!phone && <SidePanel side="right">{right}</SidePanel>}
      </Group>
      <footer hidden={isSheetUp} className="shrink-0 border-t bg-surface empty:hidden">
        {bottom}
      </footer>
      {phone && <Sheets left={left} right={right} />}
    </>
  );
}
