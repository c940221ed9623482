import {
  type FaceRange,
  facesSeen,
  type InstancedMesh,
  isOpaque,
  type MergedMesh,
  type PlainContent,
} from "@/core/hdlod/kinds/plain/plain-tile";
import { ALL_OCTANTS, type Octants } from "@/core/hdlod/octants";
import type { Device } from "../../gpu/device";
import type { VertexArray } from "../../gpu/vertex-array";
import type { DrawCall, DrawRequest, UploadedTile } from "../viewer-kind";
import { PLAIN_SHADER } from "./shader";

const MATRIX_COLUMNS = ["axisX", "axisY", "axisZ", "shift"];
/** One for each view side by side. */
const MOST_SIDES_KEPT = 4;

/** The ranges that a pass needs. A variant can move an object from one pass to the other. */
function rangesFor({ pass, styles }: DrawRequest, opaque: FaceRange, translucent: FaceRange): FaceRange[] {
  const { someWithOwnOpacity, someMadeOpaque, someMadeTranslucent, someSelected } = styles;
  const [own, other] = pass === "opaque" ? [opaque, translucent] : [translucent, opaque];
  if (pass === "opaque" ? someMadeOpaque : someMadeTranslucent || someSelected) return [own, other];
  return someWithOwnOpacity ? [own] : [];
}

const countOf = (range: FaceRange, { fromOutside }: DrawRequest): number =>
  fromOutside === null ? range.count : range.outerCount;

class UploadedMerged implements UploadedTile {
  private readonly vertices: VertexArray;
  /** The opaque outer faces, listed for each side that they are seen from. Null if every side sees them all. */
  private readonly sides: Map<Octants, { readonly vertices: VertexArray; readonly count: number }> | null;

  constructor(
    device: Device,
    private readonly mesh: MergedMesh,
    slots: readonly number[],
  ) {
    const slotOfVertex = mesh.objects.map((object) => slots[object]);
    this.vertices = device
      .createVertexArray(mesh.indices)
      .add(mesh.positions, 3, { position: [0, 3] }, false)
      .add(slotOfVertex, 1, { slot: [0, 1] }, false)
      .add(mesh.colors, 4, { ownColor: [0, 4] }, false);
    if (mesh.normals) this.vertices.add(mesh.normals, 4, { ownNormal: [0, 4] }, false);
    const { opaque, octants } = mesh;
    const outer = octants.subarray(opaque.start / 3, (opaque.start + opaque.outerCount) / 3);
    this.sides = outer.some((seenIn) => seenIn !== ALL_OCTANTS) ? new Map() : null;
  }

  drawCalls(request: DrawRequest): DrawCall[] {
    const { opaque, translucent } = this.mesh;
    const { fromOutside } = request;
    return rangesFor(request, opaque, translucent)
      .filter((range) => countOf(range, request) > 0)
      .map((range) => ({
        shader: PLAIN_SHADER,
        defines: { CURVED: this.mesh.normals !== undefined },
        draw: (effect) => {
          const side = range === opaque && fromOutside !== null ? this.sideSeen(fromOutside) : undefined;
          const { vertices, count } = side ?? { vertices: this.vertices, count: countOf(range, request) };
          if (count > 0) vertices.drawTriangles(effect, side ? 0 : range.start, count);
          return count / 3;
        },
      }));
  }

  dispose(): void {
    this.forgetSides();
    this.vertices.dispose();
  }

  private sideSeen(looking: Octants): { readonly vertices: VertexArray; readonly count: number } | undefined {
    if (this.sides && !this.sides.has(looking)) {
      const indices = facesSeen(this.mesh, this.mesh.opaque, looking);
      if (this.sides.size >= MOST_SIDES_KEPT) this.forgetSides();
      this.sides.set(looking, { vertices: this.vertices.withIndices(indices), count: indices.length });
    }
    return this.sides?.get(looking);
  }

  private forgetSides(): void {
    for (const { vertices } of this.sides?.values() ?? []) vertices.dispose();
    this.sides?.clear();
  }
}

function uploadInstanced(device: Device, mesh: InstancedMesh, slots: readonly number[]): UploadedTile {
  const count = mesh.objects.length;
  const slotOfInstance = mesh.objects.map((object) => slots[object]);
  const colors = new Uint8Array(4 * count).map((_, at) => mesh.color >>> (24 - 8 * (at % 4)));
  const columns = Object.fromEntries(MATRIX_COLUMNS.map((name, at): [string, [number, number]] => [name, [4 * at, 3]]));
  const vertices = device
    .createVertexArray(mesh.indices)
    .add(mesh.positions, 3, { position: [0, 3] }, false)
    .add(slotOfInstance, 1, { slot: [0, 1] }, true)
    .add(colors, 4, { ownColor: [0, 4] }, true)
    .add(mesh.matrices, 16, columns, true);
  if (mesh.normals) vertices.add(mesh.normals, 4, { ownNormal: [0, 4] }, false);
  // These ranges count instances.
  const all = { start: 0, outerCount: mesh.outerInstances, count };
  const none = { start: 0, outerCount: 0, count: 0 };
  const [opaque, translucent] = isOpaque(mesh.color) ? [all, none] : [none, all];
  return {
    drawCalls: (request) =>
      rangesFor(request, opaque, translucent)
        .map((range) => countOf(range, request))
        .filter((instances) => instances > 0)
        .map((instances) => ({
          shader: PLAIN_SHADER,
          defines: { INSTANCED: true, CURVED: mesh.normals !== undefined },
          draw(effect) {
            vertices.drawTriangles(effect, 0, mesh.indices.length, instances);
            return (instances * mesh.indices.length) / 3;
          },
        })),
    dispose: () => vertices.dispose(),
  };
}

export function uploadPlain(
  device: Device,
  { merged, instanced }: PlainContent,
  slots: readonly number[],
): UploadedTile {
  const meshes = [
    ...(merged.indices.length > 0 ? [new UploadedMerged(device, merged, slots)] : []),
    ...instanced.map((mesh) => uploadInstanced(device, mesh, slots)),
  ];
  return {
    drawCalls: (request) => meshes.flatMap((mesh) => mesh.drawCalls(request)),
    dispose() {
      for (const mesh of meshes) mesh.dispose();
    },
  };
}
