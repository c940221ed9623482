import type { ReactNode } from "react";

const NAMES: Record<string, string> = { escape: "Esc", arrowleft: "←", arrowright: "→", arrowup: "↑", arrowdown: "↓" };

function keyName(key: string): string {
  if (key === "mod") return /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
  return NAMES[key] ?? key[0].toUpperCase() + key.slice(1);
}

/** Draws a shortcut such as "mod+z" as key caps. */
export function Keys({ keys }: { keys: string }): ReactNode {
  return (
    <span className="inline-flex gap-0.5">
      {keys
        .toLowerCase()
        .split(/\+(?!$)/)
        .map((key) => (
          <kbd
            key={key}
            className="min-w-4.5 rounded border border-current/25 px-1 text-center font-sans text-[11px] leading-4"
          >
            {keyName(key)}
          </kbd>
        ))}
    </span>
  );
}
