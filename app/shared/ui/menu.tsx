import clsx from "clsx";
import { Check, type LucideIcon } from "lucide-react";
import { DropdownMenu as Radix } from "radix-ui";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { Keys } from "./keys";

const ITEM =
  "flex min-h-8 cursor-pointer select-none items-center gap-2 rounded-md px-2 outline-none data-disabled:cursor-default data-highlighted:bg-subtle data-disabled:opacity-50";

interface MenuProps extends Pick<ComponentProps<typeof Radix.Content>, "align" | "side"> {
  trigger: ReactElement;
  open?: boolean;
  onOpenChange?(open: boolean): void;
  children: ReactNode;
}

export function Menu({ trigger, align = "start", side, children, ...root }: MenuProps): ReactNode {
  return (
    <Radix.Root modal={false} {...root}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          align={align}
          side={side}
          sideOffset={4}
          collisionPadding={8}
          className="floating z-40 max-h-(--radix-popper-available-height) min-w-48 max-w-80 overflow-y-auto p-1"
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface MenuItemProps extends Pick<ComponentProps<typeof Radix.Item>, "onSelect" | "disabled" | "children"> {
  icon?: LucideIcon;
  shortcut?: string;
  danger?: boolean;
}

export function MenuItem({ icon: Icon, shortcut, danger, children, ...rest }: MenuItemProps): ReactNode {
  return (
    <Radix.Item className={clsx(ITEM, danger && "text-danger")} {...rest}>
      {Icon && <Icon className={clsx(!danger && "text-muted")} />}
      <span className="min-w-0 flex-1 truncate">{children}</span>
      {shortcut && (
        <span aria-hidden className="pl-3 text-muted">
          <Keys keys={shortcut} />
        </span>
      )}
    </Radix.Item>
  );
}

interface MenuCheckItemProps {
  checked: boolean;
  onCheckedChange(checked: boolean): void;
  /** Leaves the menu open, for ticking several. */
  keepOpen?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuCheckItem({ keepOpen, children, ...rest }: MenuCheckItemProps): ReactNode {
  return (
    <Radix.CheckboxItem className={ITEM} onSelect={(event) => keepOpen && event.preventDefault()} {...rest}>
      <Check className={clsx("text-accent", !rest.checked && "invisible")} />
      {children}
    </Radix.CheckboxItem>
  );
}

export function MenuLabel({ children }: { children: ReactNode }): ReactNode {
  return <Radix.Label className="truncate px-2 py-1 text-muted text-xs">{children}</Radix.Label>;
}

export function MenuSeparator(): ReactNode {
  return <Radix.Separator className="-mx-1 my-1 border-t" />;
}
