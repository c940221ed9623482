import type { Vec3 } from "@/core/geometry/frames";
import type { MergedMesh } from "@/core/hdlod/kinds/plain/plain-tile";
import type { Tile } from "@/core/hdlod/tile";
import type { ObjectKey } from "@/core/models/object-ref";
import type { Transform } from "@/core/models/transform";

const DOT_COLOR = 0x8a8f98ff;

const OCTAHEDRON = {
  positions: Float32Array.of(1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1),
  indices: Uint32Array.of(0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5),
};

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

/** Each matrix places a dot of radius 1, from `origin`. */
export function dotsTile(origin: Vec3, dots: readonly { key: ObjectKey; matrix: Transform }[]): Tile<"plain"> {
  const instances = {
    ...OCTAHEDRON,
    color: DOT_COLOR,
    matrices: Float32Array.from(dots.flatMap(({ matrix }) => [...matrix])),
    objects: Float32Array.from(dots.keys()),
    outerInstances: dots.length,
  };
  return {
    kind: "plain",
    origin,
    keys: dots.map(({ key }) => key),
    content: { merged: NO_MESH, instanced: [instances] },
  };
}
