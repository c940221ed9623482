import { boxCenter, boxDiagonal, unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import { subtract } from "@/core/geometry/vec3";
import { mayBeSeen, pixelsPerMetre, type View } from "@/core/hdlod/cut/view";
import { fromAxes, transformBox, translation } from "@/core/models/transform";
import { dotsTile } from "../kinds/viewer-kinds";
import { LoadedTile } from "../tiles/loaded-tile";
import type { Drawn } from "./drawn";
import type { ModelTree } from "./model-tree";
import type { Styles } from "./styles";

const DOT_PIXELS = 4;
const UNIT_BOX: Box = { min: [-1, -1, -1], max: [1, 1, 1] };

/** A dot for each marked object that is too small to be sure of a pixel, or null if there is none. */
export function dotsOf(trees: readonly ModelTree[], view: View, styles: Styles): Drawn | null {
  const origin = view.camera.position;
  const dots = trees.flatMap((tree) =>
    [...(styles.marked.get(tree.source.scope) ?? [])].flatMap((key) => {
      const box = tree.boxOf(key);
      if (!box) return [];
      const radius = DOT_PIXELS / 2 / pixelsPerMetre(view, box);
      if (boxDiagonal(box) > 2 * radius || !mayBeSeen(view, box)) return [];
      const matrix = fromAxes([radius, 0, 0], [0, radius, 0], [0, 0, radius], subtract(boxCenter(box), origin));
      return [{ key, slot: styles.table.slotOf(tree.source.scope, key), matrix }];
    }),
  );
  if (dots.length === 0) return null;
  styles.table.update();
  const tile = dotsTile(origin, dots);
  const slots = dots.map(({ slot }) => slot);
  const matrix = translation(origin);
  const box = transformBox(matrix, dots.map((dot) => transformBox(dot.matrix, UNIT_BOX)).reduce(unionBox));
  return {
    tile: new LoadedTile(tile, slots),
    matrix,
    box,
    sections: [],
    preview: 0,
    role: "dots",
    outerFacesOnly: false,
  };
}
