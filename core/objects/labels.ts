import type { ListedObject } from "@/core/models/object-list";

export const NO_STOREY = "No storey";

/** Orders "Level 2" before "Level 10". */
export const compareLabels = new Intl.Collator("en", { numeric: true }).compare;

/** "IfcWallStandardCase" and "IfcWall" are both "Wall"; "IfcDuctSegment" is "Duct segment". */
export function typeLabel(type: string): string {
  return type
    .replace(/^Ifc|(Standard|Elemented)Case$/g, "")
    .replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`);
}

export function objectLabel({ name, type }: Pick<ListedObject, "name" | "type">): string {
  return name.trim() || typeLabel(type);
}
