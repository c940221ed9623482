import clsx from "clsx";
import { Popover as Radix } from "radix-ui";
import type { ComponentProps, ReactElement, ReactNode } from "react";

interface PopoverProps extends ComponentProps<typeof Radix.Content> {
  trigger: ReactElement;
  /** The accessible name. */
  label: string;
  open?: boolean;
  onOpenChange?(open: boolean): void;
}

/** `className` replaces the default width and padding. */
export function Popover({
  trigger,
  label,
  open,
  onOpenChange,
  className = "w-72 p-3",
  ...rest
}: PopoverProps): ReactNode {
  return (
    <Radix.Root open={open} onOpenChange={onOpenChange}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          aria-label={label}
          sideOffset={6}
          collisionPadding={8}
          className={clsx(
            "floating z-40 max-h-(--radix-popper-available-height) max-w-[calc(100vw-1rem)] overflow-y-auto outline-none",
            className,
          )}
          {...rest}
        />
      </Radix.Portal>
    </Radix.Root>
  );
}
