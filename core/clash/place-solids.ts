import type { Vec3 } from "@/core/geometry/frames";
import { transformPointAt } from "@/core/geometry/mesh";
import { type Axes, axesFrom, fitBox } from "@/core/geometry/oriented-box";
import { add, cross, length, subtract } from "@/core/geometry/vec3";
import type { Shape } from "@/core/models/model-geometry";
import { MULTIPLIER_A, stir } from "@/core/models/text-hash";
import type { Transform } from "@/core/models/transform";
import { Solid } from "./solid";
import { pointAt } from "./triangles";

export interface PlacedShape {
  readonly shape: Shape;
  readonly matrix: Transform;
}

interface ShapeFacts {
  readonly axes: Axes;
  readonly isClosed: boolean;
  /** Its edges pair up, though faces may be flipped. Or its faces' areas cancel, though edges may not match. */
  readonly isWhole: boolean;
}

const knownFacts = new WeakMap<Shape, ShapeFacts>();

const edgeHash = (from: number, to: number): number =>
  stir(stir(stir(1, from, MULTIPLIER_A), to, MULTIPLIER_A), from, MULTIPLIER_A);

function factsOf(shape: Shape): ShapeFacts {
  const known = knownFacts.get(shape);
  if (known) return known;
  const { positions, indices } = shape;
  let unmatchedEdges = 0;
  let unpairedEdges = 0;
  let area = 0;
  let facing: Vec3 = [0, 0, 0];
  for (let at = 0; at < indices.length; at += 3) {
    for (let corner = 0; corner < 3; corner++) {
      const from = indices[at + corner];
      const to = indices[at + ((corner + 1) % 3)];
      unmatchedEdges = (unmatchedEdges + edgeHash(from, to) - edgeHash(to, from)) | 0;
      unpairedEdges ^= edgeHash(Math.min(from, to), Math.max(from, to));
    }
    const first = pointAt(positions, 3 * indices[at]);
    const normal = cross(
      subtract(pointAt(positions, 3 * indices[at + 1]), first),
      subtract(pointAt(positions, 3 * indices[at + 2]), first),
    );
    area += length(normal);
    facing = add(facing, normal);
  }
  const facts = {
    axes: fitBox(shape).axes,
    isClosed: unmatchedEdges === 0,
    isWhole: unpairedEdges === 0 || length(facing) <= 1e-3 * area,
  };
  knownFacts.set(shape, facts);
  return facts;
}

function joined(parts: readonly PlacedShape[]): Solid {
  const positions = new Float64Array(parts.reduce((sum, { shape }) => sum + shape.positions.length, 0));
  const indices = new Uint32Array(parts.reduce((sum, { shape }) => sum + shape.indices.length, 0));
  let [start, end] = [0, 0];
  for (const { shape, matrix } of parts) {
    for (let at = 0; at < shape.positions.length; at += 3) {
      transformPointAt(shape.positions, at, matrix, positions, start + at);
    }
    for (let at = 0; at < shape.indices.length; at++) indices[end++] = start / 3 + shape.indices[at];
    start += shape.positions.length;
  }
  const [{ shape, matrix: m }] = parts;
  const { axes, isClosed } = factsOf(shape);
  const turned = ([x, y, z]: Vec3): Vec3 => [
    m[0] * x + m[4] * y + m[8] * z,
    m[1] * x + m[5] * y + m[9] * z,
    m[2] * x + m[6] * y + m[10] * z,
  ];
  return new Solid({ positions, indices, isClosed, axes: axesFrom(turned(axes[0]), turned(axes[1])) });
}

/** A solid for each whole part. The others make one together, since some exporters write each face as a part. */
export function placeSolids(parts: readonly PlacedShape[]): Solid[] {
  const solids: Solid[] = [];
  const loose: PlacedShape[] = [];
  for (const part of parts) {
    if (part.shape.indices.length === 0) continue;
    if (factsOf(part.shape).isWhole) solids.push(joined([part]));
    else loose.push(part);
  }
  return loose.length > 0 ? [...solids, joined(loose)] : solids;
}
