import clsx from "clsx";
import type { ReactNode } from "react";
import { personColor } from "@/core/live/colors";

function initials(name: string): string {
  const words = name.trim().split(/\s+/).slice(0, 2);
  return words.map(([first]) => first?.toUpperCase()).join("");
}

interface AvatarProps {
  name: string;
  /** The user's id, which fixes the colour. */
  id?: string;
  color?: string;
  size?: "sm" | "md";
  className?: string;
}

export function Avatar({ name, id = name, color = personColor(id), size = "md", className }: AvatarProps): ReactNode {
  return (
    <span
      role="img"
      aria-label={name}
      style={{ background: color }}
      className={clsx(
        "inline-flex shrink-0 select-none items-center justify-center rounded-full font-semibold text-white",
        size === "sm" ? "size-5 text-[9px]" : "size-7 text-[11px]",
        className,
      )}
    >
      {initials(name)}
    </span>
  );
}
