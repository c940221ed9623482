import { growBox } from "@/core/geometry/box";
import { type Box, placementMatrix } from "@/core/geometry/frames";
import { isSeenFromOutside, removesSomeOf, type View } from "@/core/hdlod/cut/view";
import { multiply, transformBox, translation } from "@/core/models/transform";
import { planeInFrame } from "../matrices";
import { dotsOf } from "./dots";
import type { Drawn } from "./drawn";
import type { SceneNode } from "./model-tree";
import type { CutCluster, SceneCut } from "./scene";
import type { Styles } from "./styles";

/** An overview has no box of its own, and may reach beyond its model's bounds by its error. */
function reachOf({ cluster, box, tree }: SceneNode): Box {
  return cluster ? box : growBox(box, (tree.source.overview?.error ?? 0) * tree.placement.scale);
}

function drawnFor({ node, tile, isWhole }: CutCluster, view: View, styles: Styles): Drawn[] {
  const { previews, someHidden, someMadeTranslucent } = tile.stylesIn(styles.table);
  const placed = multiply(placementMatrix(node.tree.placement), translation(tile.tile.origin));
  const isIntact = isWhole && !someHidden && !someMadeTranslucent && previews.size === 1;
  return [...previews].map((preview) => {
    const move = styles.previewMatrices[preview - 1];
    const box = move ? transformBox(move, reachOf(node)) : reachOf(node);
    return {
      tile,
      matrix: move ? multiply(move, placed) : placed,
      box,
      sections: view.sections.filter((plane) => removesSomeOf(plane, box)),
      preview,
      role: "cluster",
      outerFacesOnly: isIntact && isSeenFromOutside(view, box),
    };
  });
}

function capsFor(cluster: CutCluster, all: readonly Drawn[]): Drawn[] {
  const crossings = all.flatMap((drawn) => drawn.sections.map((plane) => ({ drawn, plane })));
  const planes = crossings.map(({ drawn, plane }) => planeInFrame(drawn.matrix, plane));
  const error = cluster.node.cluster?.error ?? 0;
  return cluster.tile.capsAt(planes, error).flatMap((tile, at): Drawn[] => {
    const { drawn, plane } = crossings[at];
    return tile ? [{ ...drawn, tile, role: "caps", sections: drawn.sections.filter((other) => other !== plane) }] : [];
  });
}

export function drawList({ clusters, trees }: SceneCut, view: View, styles: Styles): Drawn[] {
  const list = clusters.flatMap((cluster) => {
    const drawn = drawnFor(cluster, view, styles);
    return [...drawn, ...capsFor(cluster, drawn)];
  });
  const dots = dotsOf(trees, view, styles);
  return dots ? [...list, dots] : list;
}
