import type { Mesh } from "@/core/geometry/mesh";
import { type ExternalBuffer, GltfBuffer } from "@/core/hdlod/build/gltf-buffer";

/** Stores the shapes that several tiles use, each in a file of its own to which those tiles refer. */
export class SharedShapes {
  private readonly known = new WeakMap<Mesh, Map<number, ExternalBuffer>>();

  /** `store` returns the file's name, which must depend on nothing but the bytes. */
  constructor(private readonly store: (bytes: Uint8Array) => string) {}

  /** Its first accessor is the positions, rounded to `step`, and its second the indices. */
  bufferOf(mesh: Mesh, step: number): ExternalBuffer {
    const bySteps = this.known.get(mesh) ?? new Map<number, ExternalBuffer>();
    const buffer = bySteps.get(step) ?? this.encode(mesh, step);
    this.known.set(mesh, bySteps.set(step, buffer));
    return buffer;
  }

  private encode({ positions, indices }: Mesh, step: number): ExternalBuffer {
    const buffer = new GltfBuffer();
    buffer.addFloats("positions", positions, step);
    buffer.addIntegers("indices", indices);
    return buffer.finishExternal(this.store);
  }
}
