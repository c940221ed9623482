import { Cloud, MousePointer2, MoveUpRight, Pencil, Redo2, Square, Trash2, Type, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/app/shared/ui/button";
import type { Shape } from "@/core/markup/shapes";

export type Tool = Shape["kind"] | "select";

const TOOLS = [
  { tool: "select", label: "Select and move", icon: MousePointer2 },
  { tool: "pen", label: "Pen", icon: Pencil },
  { tool: "arrow", label: "Arrow", icon: MoveUpRight },
  { tool: "cloud", label: "Cloud", icon: Cloud },
  { tool: "rectangle", label: "Rectangle", icon: Square },
  { tool: "text", label: "Text", icon: Type },
] as const;

export const INKS = { Red: "#e02424", Orange: "#e8710a", Green: "#12853f", Blue: "#1d5fe0", Black: "#171a21" };

interface MarkupToolbarProps {
  tool: Tool;
  color: string;
  onTool(tool: Tool): void;
  onColor(color: string): void;
  /** Each is missing when there is nothing for it to do. */
  onUndo?(): void;
  onRedo?(): void;
  onErase?(): void;
  children?: ReactNode;
}

export function MarkupToolbar(props: MarkupToolbarProps): ReactNode {
  const { onTool, onColor, onUndo, onRedo, onErase } = props;
  return (
    <div role="toolbar" aria-label="Markup tools" className="flex flex-wrap items-center gap-x-4 gap-y-1">
      <div className="flex gap-0.5">
        {TOOLS.map(({ tool, ...look }) => (
          <IconButton key={tool} {...look} pressed={tool === props.tool} onClick={() => onTool(tool)} />
        ))}
      </div>
      <div className="flex">
        {Object.entries(INKS).map(([name, color]) => (
          <button
            key={name}
            type="button"
            aria-label={name}
            aria-pressed={color === props.color}
            className="rounded-full border-2 border-transparent p-0.5 aria-pressed:border-accent"
            onClick={() => onColor(color)}
          >
            <span className="block size-4.5 rounded-full ring-1 ring-ink/25" style={{ background: color }} />
          </button>
        ))}
      </div>
      <div className="flex gap-0.5">
        <IconButton icon={Undo2} label="Undo" shortcut="mod+z" disabled={!onUndo} onClick={onUndo} />
        <IconButton icon={Redo2} label="Redo" shortcut="mod+shift+z" disabled={!onRedo} onClick={onRedo} />
        <IconButton icon={Trash2} label="Delete shape" shortcut="delete" disabled={!onErase} onClick={onErase} />
      </div>
      <div className="ml-auto">{props.children}</div>
    </div>
  );
}
