import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

export const TONES = {
  neutral: "bg-subtle text-muted",
  accent: "bg-accent-soft text-accent",
  success: "bg-success-soft text-success",
  warning: "bg-warning-soft text-warning",
  danger: "bg-danger-soft text-danger",
};

export function Badge({
  tone = "neutral",
  className,
  ...rest
}: ComponentProps<"span"> & { tone?: keyof typeof TONES }): ReactNode {
  return (
    <span
      className={clsx(
        "inline-flex h-5 shrink-0 items-center gap-1 whitespace-nowrap rounded px-1.5 font-medium text-xs",
        TONES[tone],
        className,
      )}
      {...rest}
    />
  );
}

/** 0xRRGGBB as a CSS colour. */
export function cssColor(color: number): string {
  return `#${color.toString(16).padStart(6, "0")}`;
}

/** A dot of colour. It says nothing to a screen reader, so put a label beside it. */
export function Swatch({ color }: { color: number | string }): ReactNode {
  const background = typeof color === "number" ? cssColor(color) : color;
  return (
    <span
      className="inline-block size-2.5 shrink-0 rounded-full ring-1 ring-ink/15 ring-inset"
      style={{ background }}
    />
  );
}
