import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/app/ui/button";
import { useShortcut } from "@/app/ui/shortcuts";
import { VIEW_SHORTCUTS } from "./tool-button";
import { useView } from "./view-provider";

interface ToolPanelProps {
  title: string;
  /** What to do next. */
  hint?: string;
  /** Given while the tool is in the middle of something, which Escape then gives up instead of the tool. */
  onCancel?(): void;
  children?: ReactNode;
}

/** The controls of the tool in hand, in the corner of the 3D view. */
export function ToolPanel({ title, hint, onCancel, children }: ToolPanelProps): ReactNode {
  const { store } = useView();
  const close = (): void => store.setState({ tool: "select" });
  useShortcut({ keys: "escape", label: "Put the tool away", group: VIEW_SHORTCUTS }, onCancel ?? close);
  return (
    <section
      aria-label={title}
      className="floating pointer-events-auto absolute top-2 left-2 z-10 flex max-h-[calc(100%-8rem)] w-72 max-w-[calc(100%-1rem)] select-text flex-col gap-2 overflow-y-auto p-3"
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
}
