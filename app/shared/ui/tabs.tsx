import clsx from "clsx";
import { Tabs as Radix } from "radix-ui";
import type { ComponentProps, ReactNode } from "react";

export const Tabs = Radix.Root;
export const TabPanel = Radix.Content;

export function TabList({ className, ...rest }: ComponentProps<typeof Radix.List>): ReactNode {
  return <Radix.List className={clsx("flex shrink-0 gap-1 border-b px-1.5", className)} {...rest} />;
}

export function Tab(props: ComponentProps<typeof Radix.Trigger>): ReactNode {
  return (
    <Radix.Trigger
      className="-mb-px flex h-10 items-center gap-1.5 whitespace-nowrap border-transparent border-b-2 px-1.5 font-medium text-muted hover:text-ink aria-selected:border-accent aria-selected:text-ink"
      {...props}
    />
  );
}
