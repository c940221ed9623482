import { useQueries } from "@tanstack/react-query";
import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from "react";
import { shallow } from "zustand/shallow";
import { useWorkspace } from "@/app/features/project/store";
import { objectListQuery } from "@/app/features/view/object-lists";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { groupBy } from "@/core/collections";
import { type ObjectRef, objectRefId } from "@/core/models/object-ref";
import { pathToObject, type TreeGrouping } from "@/core/objects/object-tree";
import { ROW_HEIGHT, TreeItem } from "./tree-item";
import { objectsOfRow, rowId, type TreeRow, treeOf, useTreeRows } from "./tree-rows";

const PAGE_ROWS = 10;

/** Adds the objects or, if all are in already, takes them out. */
function toggled(selection: readonly ObjectRef[], objects: readonly ObjectRef[]): ObjectRef[] {
  const ids = new Set(objects.map(objectRefId));
  const others = selection.filter((object) => !ids.has(objectRefId(object)));
  return selection.length - others.length === ids.size ? others : [...others, ...objects];
}

/** The row that a navigation key leads to, as in any tree view. */
function rowAfterKey(key: string, rows: readonly TreeRow[], at: number): TreeRow | undefined {
  if (key === "ArrowLeft") return rows.findLast((row, index) => index < at && row.level < rows[at].level) ?? rows[at];
  if (key === "ArrowRight") return rows[at].isOpen && rows[at + 1]?.level > rows[at].level ? rows[at + 1] : rows[at];
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE_ROWS, PageUp: -PAGE_ROWS, Home: -Infinity, End: Infinity }[
    key
  ];
  return step === undefined ? undefined : rows[Math.min(Math.max(at + step, 0), rows.length - 1)];
}

export function ObjectTree({ grouping }: { grouping: TreeGrouping }): ReactNode {
  const view = useView();
  const models = useViewState((state) => state.shownModels);
  const selection = useWorkspace((state) => state.selection);
  const select = useWorkspace((state) => state.select);
  const [open, setOpen] = useState<ReadonlySet<string>>(
    () => new Set(models.length === 1 ? [rowId(models[0].modelId)] : []),
  );
  const [activeId, setActiveId] = useState<string>();
  const rows = useTreeRows(models, grouping, open);
  const activeAt = useMemo(() => rows.findIndex(({ id }) => id === activeId), [rows, activeId]);
  const selected = useMemo(() => {
    const byModel = [...groupBy(selection, ({ modelId }) => modelId)];
    return new Map(byModel.map(([modelId, objects]) => [modelId, new Set(objects.map(({ key }) => key))]));
  }, [selection]);

  const domId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    paddingStart: 4,
    paddingEnd: 4,
  });
  const height = virtualizer.scrollRect?.height;
  useEffect(() => {
    // Also when the height changes: the properties take half the room as soon as something is selected.
    if (activeAt >= 0 && height) virtualizer.scrollToIndex(activeAt);
  }, [virtualizer, activeAt, height]);

  // A selection made elsewhere opens the way to its last object.
  const ownChoice = useRef<{ selection: readonly ObjectRef[]; grouping: TreeGrouping }>(null);
  const last = selection.at(-1);
  const lastModel = models.filter(({ modelId }) => modelId === last?.modelId);
  const lastList = useQueries({ queries: lastModel.map(objectListQuery) }).at(0)?.data;
  useEffect(() => {
    if (!last || !lastList || shallow(ownChoice.current, { selection, grouping })) return;
    const path = [undefined, ...pathToObject(treeOf(lastList, grouping), last.key)].map((node) =>
      rowId(last.modelId, node),
    );
    setOpen((before) => new Set([...before, ...path.slice(0, -1)]));
    setActiveId(path.at(-1));
  }, [selection, last, lastList, grouping]);

  function toggleOpen({ id }: TreeRow): void {
    setOpen(new Set(open.has(id) ? [...open].filter((other) => other !== id) : [...open, id]));
    setActiveId(id);
  }

  function choose(at: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
    if (rows[at].node.kind === "model") {
      toggleOpen(rows[at]);
      return;
    }
    const isRange = shiftKey && activeAt >= 0;
    const span = isRange
      ? rows.slice(Math.min(at, activeAt), Math.max(at, activeAt) + 1).filter(({ isOpen }) => !isOpen)
      : [rows[at]];
    const objects = span.flatMap(objectsOfRow);
    ownChoice.current = { selection: ctrlKey || metaKey ? toggled(selection, objects) : objects, grouping };
    select(ownChoice.current.selection);
    if (!isRange) setActiveId(rows[at].id);
  }

  function zoomTo(row: TreeRow): void {
    if (row.node.kind === "model") view.zoomToModel(row.model.modelId);
    else view.zoomTo(objectsOfRow(row));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const at = Math.max(activeAt, 0);
    const row = rows[at];
    const next = rowAfterKey(event.key, rows, at);
    if (event.key === (row.isOpen ? "ArrowLeft" : "ArrowRight") && row.isOpen !== undefined) toggleOpen(row);
    else if (next) setActiveId(next.id);
    else if (event.key === " " || event.key === "Enter") choose(at, event);
    else return;
    if (event.key === "Enter") zoomTo(row);
    event.preventDefault();
  }

  const items = virtualizer.getVirtualItems();
  const activeInSight = items.find(({ index }) => index === Math.max(activeAt, 0));
  return (
    <div
      ref={scroller}
      role="tree"
      tabIndex={0}
      aria-label="Objects"
      aria-multiselectable
      aria-activedescendant={activeInSight && `${domId}-${activeInSight.index}`}
      onKeyDown={onKeyDown}
      className="group/tree min-h-0 flex-1 overflow-y-auto outline-none"
    >
      <div className="relative" style={{ height: virtualizer.getTotalSize() }}>
        {items.map(({ index, start }) => (
          <TreeItem
            key={rows[index].id}
            row={rows[index]}
            domId={`${domId}-${index}`}
            top={start}
            isActive={index === activeInSight?.index}
            selected={selected.get(rows[index].model.modelId)}
            onClick={(event) => choose(index, event)}
            onDoubleClick={() => zoomTo(rows[index])}
            onToggle={() => toggleOpen(rows[index])}
          />
        ))}
      </div>
    </div>
  );
}
