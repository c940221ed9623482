import { boxCenter, boxDiagonal, unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import { subtract } from "@/core/geometry/vec3";
import { mayBeSeen, pixelsPerMetre, type View } from "@/core/hdlod/cut/view";
import type { MergedMesh } from "@/core/hdlod/tile";
import { fromAxes, transformBox, translation } from "@/core/models/transform";
import { LoadedTile } from "../tiles/loaded-tile";
import type { Drawn } from "./drawn";
import type { ModelTree } from "./model-tree";
import type { Styles } from "./styles";

const DOT_PIXELS = 4;
const DOT_COLOR = 0x8a8f98ff;

const OCTAHEDRON = {
  positions: Float32Array.of(1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1),
  indices: Uint32Array.of(0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5),
};
const UNIT_BOX: Box = { min: [-1, -1, -1], max: [1, 1, 1] };

const NO_FACES = { start: 0, outerCount: 0, count: 0 };
const NO_MESH: MergedMesh = {
  positions: new Float32Array(),
  colors: new Uint8Array(),
  objects: new Float32Array(),
  indices: new Uint32Array(),
  octants: new Uint8Array(),
  opaque: NO_FACES,
  translucent: NO_FACES,
};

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
  const instances = {
    ...OCTAHEDRON,
    color: DOT_COLOR,
    matrices: Float32Array.from(dots.flatMap(({ matrix }) => [...matrix])),
    objects: Float32Array.from(dots.keys()),
    outerInstances: dots.length,
  };
  const tile = { origin, keys: dots.map(({ key }) => key), merged: NO_MESH, instanced: [instances] };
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
