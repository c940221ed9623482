import { simpleDiffString } from "lib0/diff";
import { uuidv4 } from "lib0/random";
import type * as Y from "yjs";
import { z } from "zod";
import { type Shape, shapeSchema } from "@/core/markup/shapes";

const drawnShapeSchema = z.object({ viewpointId: z.guid(), order: z.number(), shape: shapeSchema });

/** A shape of one viewpoint's markup. Those of a higher `order` lie on top. */
export type DrawnShape = z.infer<typeof drawnShapeSchema> & { readonly id: string };

export function descriptionOf(draft: Y.Doc): Y.Text {
  return draft.getText("description");
}

/** One flat map by shape id: with a map for each viewpoint, two people who drew first would each make their own. */
export function markupOf(draft: Y.Doc): Y.Map<unknown> {
  return draft.getMap("markup");
}

/** Changes only the stretch that differs, so that what others type elsewhere in the text survives. */
export function editDescription(draft: Y.Doc, text: string): void {
  const description = descriptionOf(draft);
  const { index, remove, insert } = simpleDiffString(description.toString(), text);
  draft.transact(() => {
    description.delete(index, remove);
    description.insert(index, insert);
  });
}

export function putShape(draft: Y.Doc, { id, ...drawn }: DrawnShape): void {
  markupOf(draft).set(id, drawn);
}

export function putShapes(draft: Y.Doc, viewpointId: string, shapes: readonly Shape[]): void {
  for (const [order, shape] of shapes.entries()) putShape(draft, { id: uuidv4(), viewpointId, order, shape });
}

export const drawnShapes = (draft: Y.Doc): DrawnShape[] => shapesAmong([...markupOf(draft).entries()]);

/** From bottom to top. Clients write the map, so whatever is not a shape is left out. */
export function shapesAmong(entries: readonly (readonly [id: string, value: unknown])[]): DrawnShape[] {
  return entries
    .flatMap(([id, value]) => {
      const { data } = drawnShapeSchema.safeParse(value);
      return data ? [{ id, ...data }] : [];
    })
    .sort((a, b) => a.order - b.order || (a.id < b.id ? -1 : 1));
}
