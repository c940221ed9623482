import { mat4, quat } from "gl-matrix";
import { type Mesh, transformPointAt, triangleCount } from "@/core/geometry/mesh";
import type { Cluster } from "@/core/hdlod/skeleton";
import type { ObjectKey } from "@/core/models/object-ref";
import { isOpaque } from "../plain-tile";

/** What instancing must save, in triangles, to pay for its entries in the file, and for a draw call. */
const MIN_SAVED_IN_FILE = 120;
const MIN_SAVED_IN_DRAWING = 4000;
const MAX_INSTANCED_DRAWS = 4;
/** Smaller shapes cost a GPU more as instances than merged. */
const MIN_DRAWN_SHAPE_TRIANGLES = 64;

export type TileCounts = Pick<Cluster, "decodedBytes" | "triangles" | "outerTriangles" | "drawCalls">;

/** One use of a mesh in a tile. */
export interface Placed {
  /** Uses of the same object can become instances. */
  readonly mesh: Mesh;
  /** Column-major 4 × 4, to the tile's frame. */
  readonly matrix: readonly number[];
  readonly color: number;
  readonly key: ObjectKey;
  /** Per triangle, the `Octants` that it is seen in; none for an inner face. Without it, all are outer. */
  readonly seenIn?: Uint8Array;
  /** A power of two, in metres, to which its coordinates are rounded. No point moves farther than 1.4 times this. */
  readonly step: number;
  /** Whether other tiles use the mesh too. It is then an instance even if this tile uses it once. */
  readonly isShared?: boolean;
}

export interface MergedBatch {
  readonly opaque: boolean;
  readonly positions: Float64Array;
  readonly indices: Uint32Array;
  /** In the order of the vertices: where each member's run of them ends. */
  readonly runs: readonly { readonly member: Placed; readonly end: number }[];
  readonly outerTriangles: number;
  /** The `Octants` of each outer triangle. Empty for leaves and glass, which are drawn from every side. */
  readonly octants: Uint8Array;
}

export interface Instance {
  readonly key: ObjectKey;
  readonly translation: readonly number[];
  readonly rotation: readonly number[];
  readonly scale: readonly number[];
}

export interface InstancedBatch {
  readonly mesh: Mesh;
  readonly color: number;
  readonly step: number;
  /** The outer ones first. */
  readonly instances: readonly Instance[];
  readonly outerInstances: number;
  readonly isShared: boolean;
  /** False where the decoder is to merge it. */
  readonly isDrawn: boolean;
}

/** Undefined where the matrix shears or flattens, which glTF's instances cannot. */
function decompose({ matrix, key }: Placed): Instance | undefined {
  const scale = [0, 4, 8].map((at) => Math.hypot(matrix[at], matrix[at + 1], matrix[at + 2]));
  if (mat4.determinant([...matrix]) < 0) scale[0] = -scale[0];
  const turn = [0, 1, 2, 4, 5, 6, 8, 9, 10].map((at) => matrix[at] / scale[at >> 2]);
  const rotation = [0, 0, 0, 1];
  quat.normalize(rotation, quat.fromMat3(rotation, turn));
  const translation = matrix.slice(12, 15);
  const rebuilt = mat4.fromRotationTranslationScale([...matrix], rotation, translation, scale);
  const tolerance = 1e-6 * Math.max(...scale.map(Math.abs));
  const isSame = matrix.every((value, at) => Math.abs(value - rebuilt[at]) <= tolerance);
  return isSame ? { key, translation, rotation, scale } : undefined;
}

/** A vertex that outer and inner faces share is stored with both, which compresses better than a far index. */
function mergeBatch(members: readonly Placed[], opaque: boolean): MergedBatch {
  const positions = new Float64Array(2 * members.reduce((sum, { mesh }) => sum + mesh.positions.length, 0));
  const indices = new Uint32Array(members.reduce((sum, { mesh }) => sum + mesh.indices.length, 0));
  const places = new Int32Array(members.reduce((most, { mesh }) => Math.max(most, mesh.positions.length / 3), 0));
  const runs: MergedBatch["runs"][number][] = [];
  const octants: number[] = [];
  let vertexCount = 0;
  let indexCount = 0;

  function addFaces(member: Placed, outer: boolean): void {
    const { seenIn, matrix: m } = member;
    if (!seenIn && !outer) return;
    const { positions: points, indices: corners } = member.mesh;
    const first = vertexCount;
    for (let vertex = 0; 3 * vertex < points.length; vertex++) places[vertex] = -1;
    for (let triangle = 0; 3 * triangle < corners.length; triangle++) {
      if (seenIn && seenIn[triangle] > 0 !== outer) continue;
      if (seenIn && outer && opaque) octants.push(seenIn[triangle]);
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const vertex = corners[corner];
        if (places[vertex] < 0) {
          transformPointAt(points, 3 * vertex, m, positions, 3 * vertexCount);
          places[vertex] = vertexCount++;
        }
        indices[indexCount++] = places[vertex];
      }
    }
    if (vertexCount > first) runs.push({ member, end: vertexCount });
  }

  for (const member of members) addFaces(member, true);
  const outerTriangles = indexCount / 3;
  for (const member of members) addFaces(member, false);
  return {
    opaque,
    positions: positions.subarray(0, 3 * vertexCount),
    indices,
    runs,
    outerTriangles,
    octants: Uint8Array.from(octants),
  };
}

function groupRepeats(placed: readonly Placed[]): Placed[][] {
  const byMesh = new Map<Mesh, Map<number, Placed[]>>();
  for (const member of placed) {
    const byColor = byMesh.get(member.mesh) ?? new Map<number, Placed[]>();
    const group = byColor.get(member.color) ?? [];
    group.push(member);
    byMesh.set(member.mesh, byColor.set(member.color, group));
  }
  return [...byMesh.values()].flatMap((byColor) => [...byColor.values()]);
}

const isOuter = ({ seenIn }: Placed): boolean => !seenIn || seenIn.some((octants) => octants > 0);
const savedBy = (mesh: Mesh, uses: number): number => (triangleCount(mesh) - 8) * (uses - 1);

/** Keeps as instances the shapes where that pays, and merges the rest. */
export function batchTile(placed: readonly Placed[]): { merged: MergedBatch[]; instanced: InstancedBatch[] } {
  const instanced: Omit<InstancedBatch, "isDrawn">[] = [];
  const taken = new Set<Placed>();
  for (const group of groupRepeats(placed)) {
    const { mesh, color, seenIn, isShared = false } = group[0];
    // Instances are outer or inner as a whole, which draws more faces; so it takes more to pay.
    if (!isShared && savedBy(mesh, group.length) < (seenIn ? MIN_SAVED_IN_DRAWING : MIN_SAVED_IN_FILE)) continue;
    const [outer, inner] = [true, false].map((wanted) =>
      group.flatMap((member) => {
        const instance = isOuter(member) === wanted ? decompose(member) : undefined;
        if (instance) taken.add(member);
        return instance ?? [];
      }),
    );
    const instances = [...outer, ...inner];
    const step = group.reduce((finest, member) => Math.min(finest, member.step), Infinity);
    if (instances.length > 0) instanced.push({ mesh, color, step, instances, outerInstances: outer.length, isShared });
  }
  const saved = (batch: (typeof instanced)[number]): number => savedBy(batch.mesh, batch.instances.length);
  const drawn = instanced
    .filter((batch) => saved(batch) >= MIN_SAVED_IN_DRAWING && triangleCount(batch.mesh) >= MIN_DRAWN_SHAPE_TRIANGLES)
    .sort((a, b) => saved(b) - saved(a))
    .slice(0, MAX_INSTANCED_DRAWS);
  const rest = placed.filter((member) => !taken.has(member));
  return {
    merged: [true, false]
      .map((opaque) =>
        mergeBatch(
          rest.filter(({ color }) => isOpaque(color) === opaque),
          opaque,
        ),
      )
      .filter((batch) => batch.indices.length > 0),
    instanced: instanced.map((batch) => ({ ...batch, isDrawn: drawn.includes(batch) })),
  };
}

/** What the batches cost to decode and to draw. */
export function countsOf(merged: readonly MergedBatch[], instanced: readonly InstancedBatch[]): TileCounts {
  const mergedBytes = (vertices: number, indices: number): number => 20 * vertices + 4 * indices + indices / 3;
  const passes = new Set(merged.map((batch) => batch.opaque));
  const counts = { decodedBytes: 0, triangles: 0, outerTriangles: 0, drawCalls: 0 };
  for (const { positions, indices, outerTriangles } of merged) {
    counts.decodedBytes += mergedBytes(positions.length / 3, indices.length);
    counts.triangles += indices.length / 3;
    counts.outerTriangles += outerTriangles;
  }
  for (const { mesh, color, instances, outerInstances, isDrawn } of instanced) {
    counts.decodedBytes += isDrawn
      ? mesh.positions.byteLength + mesh.indices.byteLength + 68 * instances.length
      : mergedBytes(mesh.positions.length / 3, mesh.indices.length) * instances.length;
    counts.triangles += triangleCount(mesh) * instances.length;
    counts.outerTriangles += triangleCount(mesh) * outerInstances;
    if (isDrawn) counts.drawCalls++;
    else passes.add(isOpaque(color));
  }
  return { ...counts, drawCalls: counts.drawCalls + passes.size };
}
