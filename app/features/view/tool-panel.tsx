import clsx from "clsx";
import { X } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import { createPortal } from "react-dom";
import { useWorkspace } from "@/app/features/project/store";
import { IconButton } from "@/app/shared/ui/button";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import { useIsPhone } from "@/app/shared/ui/use-is-phone";
import { VIEW_SHORTCUTS } from "./tool-button";
import { useView, useViewState } from "./view-provider";

interface ToolPanelProps {
  title: string;
  /** What to do next. */
  hint?: string;
  /** Given while the tool is in the middle of something, which Escape then gives up instead of the tool. */
  onCancel?(): void;
  children?: ReactNode;
}

/** Takes the tool's panel off the 3D view, where it would cover handles, for as long as the left panel is unfolded. */
export function ToolDock(): ReactNode {
  const { store } = useView();
  const isUnfolded = useWorkspace((state) => state.unfolded.left);
  const isPhone = useIsPhone();
  const setDock = useCallback((dock: HTMLElement | null) => store.setState({ dock }), [store]);
  return isUnfolded && !isPhone && <div ref={setDock} className="flex max-h-[70%] shrink-0 flex-col" />;
}

const DOCKED = "border-b-4 border-b-subtle";
const FLOATING =
  "floating pointer-events-auto absolute top-2 left-2 z-10 max-h-[calc(100%-8rem)] w-72 max-w-[calc(100%-1rem)] select-text max-md:max-h-[40%]";

/** The controls of the tool in hand. */
export function ToolPanel({ title, hint, onCancel, children }: ToolPanelProps): ReactNode {
  const { store } = useView();
  const dock = useViewState((state) => state.dock);
  const close = (): void => store.setState({ tool: "select" });
  useShortcut({ keys: "escape", label: "Put the tool away", group: VIEW_SHORTCUTS }, onCancel ?? close);
  const panel = (
    <section
      aria-label={title}
      className={clsx("flex flex-col gap-2 overflow-y-auto p-3 *:shrink-0", dock ? DOCKED : FLOATING)}
    >
      <header className="-mt-1 -mr-1 flex items-center justify-between">
        <h2 className="font-semibold">{title}</h2>
        <IconButton icon={X} size="sm" label="Put the tool away" shortcut="escape" onClick={close} />
      </header>
      <p aria-live="polite" className="-mt-1.5 text-muted text-xs empty:hidden">
        {hint}
      </p>
      {children}
    </section>
  );
  return dock ? createPortal(panel, dock) : panel;
}
