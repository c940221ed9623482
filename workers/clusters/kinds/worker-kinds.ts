import type { TileKind } from "@/core/hdlod/tile-kind";
import type { ModelGeometry } from "@/core/models/model-geometry";
import { buildPlainTrees } from "./plain/build-trees";
import { PlainPainter } from "./plain/painter";
import type { WorkerKind } from "./worker-kind";

/** What the builder of each kind takes. */
export interface Geometries {
  plain: ModelGeometry;
}

export const WORKER_KINDS: { readonly [Kind in TileKind]: WorkerKind<Geometries[Kind]> } = {
  plain: { build: buildPlainTrees, createPainter: () => new PlainPainter() },
};
