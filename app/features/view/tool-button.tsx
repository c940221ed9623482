import type { ComponentProps, ReactNode } from "react";
import { IconButton } from "@/app/shared/ui/button";
import { useShortcut } from "@/app/shared/ui/shortcuts";

export const VIEW_SHORTCUTS = "3D view";

interface ToolButtonProps extends Omit<ComponentProps<typeof IconButton>, "onClick"> {
  shortcut: string;
  onPress(): void;
}

/** A button over the 3D view, and its key. */
export function ToolButton({ onPress, ...button }: ToolButtonProps): ReactNode {
  useShortcut(
    { keys: button.shortcut, label: button.label, group: VIEW_SHORTCUTS, enabled: !button.disabled },
    onPress,
  );
  return <IconButton tooltipSide="top" onClick={onPress} {...button} />;
}

export function Divider(): ReactNode {
  return <span className="@max-md:hidden mx-0.5 h-5 shrink-0 border-l" />;
}
