import { useQueries } from "@tanstack/react-query";
import { useCallback } from "react";
import { objectListQuery } from "@/app/features/view/object-lists";
import type { ShownModel } from "@/app/features/view/view-state";
import type { ObjectList } from "@/core/models/object-list";
import type { ObjectRef } from "@/core/models/object-ref";
import { buildObjectTree, type TreeGrouping, type TreeNode } from "@/core/objects/object-tree";

export interface TreeRow {
  readonly id: string;
  readonly model: ShownModel;
  readonly node: TreeNode;
  /** 1 for a model. */
  readonly level: number;
  /** From 1, among its siblings. */
  readonly position: number;
  readonly siblings: number;
  /** Undefined for a row that cannot open. */
  readonly isOpen: boolean | undefined;
  /** Of an open model whose object list has not come. */
  readonly wait?: "loading" | "failed";
}

const trees = new WeakMap<ObjectList, Partial<Record<TreeGrouping, TreeNode[]>>>();

export function treeOf(list: ObjectList, grouping: TreeGrouping): TreeNode[] {
  const built = trees.get(list) ?? {};
  trees.set(list, built);
  built[grouping] ??= buildObjectTree(list, grouping);
  return built[grouping];
}

export const rowId = (modelId: string, node?: TreeNode): string => `${modelId}:${node?.id ?? ""}`;

export function objectsOfRow({ model, node }: TreeRow): ObjectRef[] {
  // A click on a storey means what is seen of it, not the spaces and openings that are hidden there.
  const elements = node.drawn.filter(({ kind }) => kind === "element");
  return (elements.length > 0 ? elements : node.drawn).map(({ key }) => ({ modelId: model.modelId, key }));
}

/** The rows that are in sight when the given ones are open. Only open models have their object lists fetched. */
export function useTreeRows(
  models: readonly ShownModel[],
  grouping: TreeGrouping,
  open: ReadonlySet<string>,
): TreeRow[] {
  const combine = useCallback(
    (lists: { data?: ObjectList; isError: boolean }[]): { rows: () => TreeRow[] } => {
      const rows: TreeRow[] = [];
      function addRows(model: ShownModel, nodes: readonly TreeNode[], level: number): void {
        nodes.forEach((node, at) => {
          const id = rowId(model.modelId, node);
          const isOpen = node.children.length > 0 ? open.has(id) : undefined;
          rows.push({ id, model, node, level, position: at + 1, siblings: nodes.length, isOpen });
          if (isOpen) addRows(model, node.children, level + 1);
        });
      }
      models.forEach((model, at) => {
        const id = rowId(model.modelId);
        const isOpen = open.has(id);
        const { data, isError } = lists[at];
        const node = { id: "", kind: "model", label: model.name, drawn: [], children: [] } as const;
        const wait = isError ? "failed" : "loading";
        rows.push({
          id,
          model,
          node,
          level: 1,
          position: at + 1,
          siblings: models.length,
          isOpen,
          wait: isOpen && !data ? wait : undefined,
        });
        if (isOpen && data) addRows(model, treeOf(data, grouping), 2);
      });
      // Behind a function, because React Query would compare a plain result in depth, row by row.
      return { rows: () => rows };
    },
    [models, grouping, open],
  );
  const queries = models.map((model) => ({ ...objectListQuery(model), enabled: open.has(rowId(model.modelId)) }));
  return useQueries({ queries, combine }).rows();
}
