import { groupBy } from "@/core/collections";
import type { ListedObject, ObjectList } from "@/core/models/object-list";
import type { ObjectKey } from "@/core/models/object-ref";
import { compareLabels, NO_STOREY, objectLabel, typeLabel } from "./labels";

export type TreeGrouping = "storey" | "type";

export interface TreeNode {
  /** Unique within its model, and the same in the next revision. */
  readonly id: string;
  readonly kind: "model" | "storey" | "type" | "object";
  readonly label: string;
  readonly object?: ListedObject;
  /** Every object at or under this node that has geometry. */
  readonly drawn: readonly ListedObject[];
  readonly children: readonly TreeNode[];
}

type PartsByParent = ReadonlyMap<ObjectKey | null, readonly ListedObject[]>;

const byLabel = (a: TreeNode, b: TreeNode): number => compareLabels(a.label, b.label);

function groupNode(node: Pick<TreeNode, "id" | "kind" | "label">, children: TreeNode[]): TreeNode {
  return { ...node, children, drawn: [...new Set(children.flatMap(({ drawn }) => drawn))] };
}

function objectNode(object: ListedObject, parentId: string, parts: PartsByParent): TreeNode {
  const id = `${parentId}/${object.key}`;
  // An object is in its own path only where a faulty file makes an assembly a part of itself.
  const own = parentId.includes(`/${object.key}/`) ? [] : (parts.get(object.key) ?? []);
  const children = own.map((part) => objectNode(part, id, parts)).sort(byLabel);
  const drawn = [...(object.box ? [object] : []), ...children.flatMap((child) => child.drawn)];
  return { id, kind: "object", label: objectLabel(object), object, drawn, children };
}

function typeNodes(objects: readonly ListedObject[], parentId: string, parts: PartsByParent): TreeNode[] {
  const groups = [...groupBy(objects, ({ type }) => type)];
  const labelled = groupBy(groups, ([type]) => typeLabel(type));
  return [...labelled]
    .map(([label, sameLabel]) => {
      const id = `${parentId}/${label}`;
      const children = sameLabel.flatMap(([, members]) => members.map((object) => objectNode(object, id, parts)));
      return groupNode({ id, kind: "type", label }, children.sort(byLabel));
    })
    .sort(byLabel);
}

function storeyNodes({ objects, storeys }: ObjectList, parts: PartsByParent): TreeNode[] {
  const keys = new Set(objects.map(({ key }) => key));
  const wholes = objects.filter(({ parent }) => parent === null || !keys.has(parent));
  const byStorey = groupBy(wholes, ({ storey }) => storey);
  const namesakes = groupBy(storeys, ({ name }) => name);
  return [...storeys.keys(), null].flatMap((number) => {
    const members = byStorey.get(number);
    if (!members) return [];
    const storey = number === null ? undefined : storeys[number];
    const building = storey && namesakes.get(storey.name)?.[1] ? storey.path.at(-1) : undefined;
    const name = storey ? objectLabel(storey) : NO_STOREY;
    const id = `storey:${storey?.globalId ?? ""}:${number}`;
    const label = building ? `${name} · ${building}` : name;
    return groupNode({ id, kind: "storey", label }, typeNodes(members, id, parts));
  });
}

/** By storey: storey, type, object. By type: type, object. An assembly's parts are under it. */
export function buildObjectTree(list: ObjectList, grouping: TreeGrouping): TreeNode[] {
  const parts = groupBy(list.objects, ({ parent }) => parent);
  return grouping === "storey" ? storeyNodes(list, parts) : typeNodes(list.objects, "type", parts);
}

/** The nodes from the top down to an object's own, by the shortest way; empty if it is not in the tree. */
export function pathToObject(nodes: readonly TreeNode[], key: ObjectKey): TreeNode[] {
  let shortest: TreeNode[] = [];
  for (const node of nodes) {
    if (node.object?.key === key) return [node];
    const below = pathToObject(node.children, key);
    if (below.length > 0 && (shortest.length === 0 || below.length + 1 < shortest.length)) shortest = [node, ...below];
  }
  return shortest;
}
