import { Tooltip as Radix } from "radix-ui";
import type { FocusEvent, ReactElement, ReactNode } from "react";
import { Keys } from "./keys";

interface TooltipProps {
  label: ReactNode;
  shortcut?: string;
  side?: "top" | "right" | "bottom" | "left";
  children: ReactElement;
}

/** Focus that a menu or dialog hands over is no request for a tooltip, and an open one would swallow the next Escape. */
function ignoreHandedFocus(event: FocusEvent): void {
  const from = event.relatedTarget;
  const isTabbedTo = from?.isConnected && event.target.matches(":focus-visible");
  if (!isTabbedTo || from.closest("[role=dialog]") !== event.target.closest("[role=dialog]")) event.preventDefault();
}

export function Tooltip({ label, shortcut, side = "bottom", children }: TooltipProps): ReactNode {
  return (
    <Radix.Root disableHoverableContent>
      <Radix.Trigger asChild onFocus={ignoreHandedFocus}>
        {children}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          side={side}
          sideOffset={6}
          collisionPadding={8}
          className="pointer-events-none z-50 flex max-w-72 items-center gap-2 rounded-md bg-ink px-2 py-1 text-surface text-xs"
        >
          {label}
          {shortcut && <Keys keys={shortcut} />}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
