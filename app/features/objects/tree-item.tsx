import clsx from "clsx";
import { Box, Boxes, ChevronRight, Eye, EyeOff, Layers, LoaderCircle, Shapes } from "lucide-react";
import { type MouseEvent, type ReactNode, useMemo } from "react";
import { useView } from "@/app/features/view/view-provider";
import { formatNumber } from "@/app/shared/ui/format";
import type { ObjectKey } from "@/core/models/object-ref";
import { objectsOfRow, type TreeRow } from "./tree-rows";
import { useIsObjectVisible } from "./use-is-object-visible";

export const ROW_HEIGHT = 28;
const INDENT = 12;
const ICONS = { model: Boxes, storey: Layers, type: Shapes, object: Box };

interface TreeItemProps {
  row: TreeRow;
  domId: string;
  top: number;
  isActive: boolean;
  /** The selected objects of the row's model. */
  selected: ReadonlySet<ObjectKey> | undefined;
  onClick(event: MouseEvent): void;
  onDoubleClick(): void;
  onToggle(): void;
}

/** A button inside a row, for the pointer. The keyboard has the arrow keys and H for the same. */
function RowButton({
  label,
  className,
  onClick,
  children,
}: {
  label: string;
  className?: string;
  onClick(): void;
  children: ReactNode;
}): ReactNode {
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label={label}
      className={clsx("flex size-6 shrink-0 items-center justify-center rounded text-muted hover:text-ink", className)}
      onMouseDown={(event) => event.preventDefault()}
      onDoubleClick={(event) => event.stopPropagation()}
      onClick={(event) => {
        event.stopPropagation();
        onClick();
      }}
    >
      {children}
    </button>
  );
}

export function TreeItem({
  row,
  domId,
  top,
  isActive,
  selected,
  onClick,
  onDoubleClick,
  onToggle,
}: TreeItemProps): ReactNode {
  const { node, model } = row;
  const view = useView();
  const isModel = node.kind === "model";
  const isObjectVisible = useIsObjectVisible(model, !isModel);
  const objects = useMemo(() => objectsOfRow(row), [row]);
  const isVisible = useMemo(
    () => model.visible && (isModel || objects.some(({ key }) => isObjectVisible(key))),
    [model, isModel, objects, isObjectVisible],
  );
  const selectedCount = useMemo(() => objects.filter(({ key }) => selected?.has(key)).length, [objects, selected]);
  const isSelected = selectedCount > 0 && selectedCount === objects.length;
  const holdsSelection = isModel ? selected !== undefined : selectedCount > 0;
  const Icon = ICONS[node.kind];

  function toggleVisible(): void {
    if (isModel || !model.visible) view.setModelsVisible([model.modelId], !isVisible);
    else view.setVisible(objects, !isVisible);
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree holds the focus and takes the keys.
    <div
      role="treeitem"
      id={domId}
      aria-label={node.label}
      aria-level={row.level}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={row.isOpen}
      aria-selected={isSelected}
      onClick={onClick}
      onDoubleClick={onDoubleClick}
      style={{ top, height: ROW_HEIGHT, paddingLeft: (row.level - 1) * INDENT }}
      className={clsx(
        "group/row absolute inset-x-1 flex cursor-default select-none items-center rounded-md",
        isSelected ? "bg-accent-soft" : "hover:bg-subtle",
        isActive && "ring-accent ring-inset group-focus-visible/tree:ring-2",
      )}
    >
      <RowButton
        label={row.isOpen ? "Collapse" : "Expand"}
        className={clsx(row.isOpen === undefined && "invisible")}
        onClick={onToggle}
      >
        {row.wait === "loading" ? (
          <LoaderCircle className="size-3.5 animate-spin" />
        ) : (
          <ChevronRight className={clsx("size-3.5", row.isOpen && "rotate-90")} />
        )}
      </RowButton>
      <Icon className={clsx("mr-1.5 size-3.5", holdsSelection ? "text-accent" : "text-muted")} />
      <span
        title={node.label}
        className={clsx("min-w-0 flex-1 truncate", isModel && "font-medium", !isVisible && "text-muted")}
      >
        {node.label}
      </span>
      {row.wait === "failed" && <span className="pl-2 text-danger text-xs">Could not load</span>}
      {node.children.length > 0 && (
        <span className="pl-2 text-muted text-xs tabular-nums">{formatNumber(objects.length)}</span>
      )}
      <RowButton
        label={`${isVisible ? "Hide" : "Show"} ${node.label}`}
        className={clsx(isVisible && "pointer-fine:opacity-0 group-hover/row:opacity-100")}
        onClick={toggleVisible}
      >
        {isVisible ? <Eye className="size-3.5" /> : <EyeOff className="size-3.5" />}
      </RowButton>
    </div>
  );
}
