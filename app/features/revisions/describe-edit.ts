import { formatMetres } from "@/app/features/view/lengths";
import { formatCount } from "@/app/shared/ui/format";
import type { Edit } from "@/core/edits/edit";
import { length } from "@/core/geometry/vec3";

/** `nameOf` gives an object's name, where it is known. */
export function describeEdit(edit: Edit, nameOf: (key: string) => string | undefined): string {
  if (edit.kind === "add-box") return `Add “${edit.name}”`;
  const name = edit.keys.length === 1 && nameOf(edit.keys[0]);
  const objects = name ? `“${name}”` : formatCount(edit.keys.length, "object");
  if (edit.kind === "move") return `Move ${objects} by ${formatMetres(length(edit.offset))}`;
  return edit.kind === "rotate" ? `Rotate ${objects} by ${Number(edit.degrees.toFixed(2))}°` : `Remove ${objects}`;
}
