import { largestScale } from "@/core/geometry/mesh";
import type { InstancedMesh, MergedMesh, PlainContent } from "./plain-tile";
import { smoothMesh } from "./vertex-normals";

/** Fills `target` with a copy of each source vertex's values. */
function gather<Values extends Float32Array | Uint8Array>(
  values: Values,
  sources: Uint32Array,
  target: Values,
): Values {
  const stride = target.length / sources.length;
  for (let vertex = 0; vertex < sources.length; vertex++) {
    for (let at = 0; at < stride; at++) target[stride * vertex + at] = values[stride * sources[vertex] + at];
  }
  return target;
}

function smoothMerged(mesh: MergedMesh, error: number): MergedMesh {
  const smooth = smoothMesh(mesh, { error });
  if (!smooth) return mesh;
  const { sources, indices, normals } = smooth;
  return {
    ...mesh,
    positions: gather(mesh.positions, sources, new Float32Array(3 * sources.length)),
    colors: gather(mesh.colors, sources, new Uint8Array(4 * sources.length)),
    objects: gather(mesh.objects, sources, new Float32Array(sources.length)),
    indices,
    normals,
  };
}

/** The first instance's scale decides for all. */
function smoothInstanced(mesh: InstancedMesh, error: number): InstancedMesh {
  const smooth = smoothMesh(mesh, { error, scale: largestScale(mesh.matrices) });
  if (!smooth) return mesh;
  const { sources, indices, normals } = smooth;
  return {
    ...mesh,
    positions: gather(mesh.positions, sources, new Float32Array(3 * sources.length)),
    indices,
    normals,
  };
}

export function addNormals({ merged, instanced }: PlainContent, error: number): PlainContent {
  return { merged: smoothMerged(merged, error), instanced: instanced.map((mesh) => smoothInstanced(mesh, error)) };
}
