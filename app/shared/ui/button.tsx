import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Tooltip } from "./tooltip";

const BASE =
  "inline-flex shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-md font-medium transition-colors disabled:opacity-50";
const VARIANTS = {
  primary: "bg-accent text-on-accent focus-visible:outline-offset-2 not-disabled:hover:bg-accent-hover",
  secondary: "border border-line-strong bg-surface not-disabled:hover:bg-subtle",
  ghost: "not-disabled:hover:bg-subtle data-[state=open]:bg-subtle",
  danger: "bg-danger text-surface focus-visible:outline-offset-2 not-disabled:hover:opacity-90",
};
const SIZES = { sm: "h-7 px-2 text-xs", md: "h-8 px-3", lg: "h-10 px-4" };
const ICON_SIZES = { sm: "size-6", md: "size-8", lg: "size-10" };

interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
}

/** For a link that should look like a button. */
export function buttonClass({ variant = "secondary", size = "md" }: ButtonLook = {}): string {
  return clsx(BASE, VARIANTS[variant], SIZES[size]);
}

interface ButtonProps extends ComponentProps<"button">, ButtonLook {
  icon?: LucideIcon;
  /** Shows a spinner and takes no clicks. */
  busy?: boolean;
}

export function Button({
  variant,
  size,
  icon: Icon,
  busy,
  disabled,
  className,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      disabled={disabled || busy}
      className={clsx(buttonClass({ variant, size }), className)}
      {...rest}
    >
      {busy ? <LoaderCircle className="animate-spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<"button"> {
  icon: LucideIcon;
  /** The accessible name, and the tooltip. */
  label: string;
  shortcut?: string;
  /** Makes it a toggle. */
  pressed?: boolean;
  size?: keyof typeof ICON_SIZES;
  tooltipSide?: ComponentProps<typeof Tooltip>["side"];
}

export function IconButton({
  icon: Icon,
  label,
  shortcut,
  pressed,
  size = "md",
  tooltipSide,
  className,
  children,
  ...rest
}: IconButtonProps): ReactNode {
  const look = pressed ? "bg-accent-soft text-accent" : "text-muted enabled:hover:bg-subtle enabled:hover:text-ink";
  return (
    <Tooltip label={label} shortcut={shortcut} side={tooltipSide}>
      <button
        type="button"
        aria-label={label}
        aria-pressed={pressed}
        className={clsx(BASE, "relative", ICON_SIZES[size], look, className)}
        {...rest}
      >
        <Icon />
        {children}
      </button>
    </Tooltip>
  );
}
