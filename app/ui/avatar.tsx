import clsx from "clsx";
import type { ReactNode } from "react";

/** Each is dark enough for white text. */
const COLORS = ["#b4451f", "#8a6100", "#2f7a3b", "#0b7480", "#3559c7", "#7449c4", "#b03579", "#56616f"];

/** The colour that stands for a person everywhere: avatar, cursor, selection. */
export function personColor(id: string): string {
  const hash = [...id].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) >>> 0, 0);
  return COLORS[hash % COLORS.length];
}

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
