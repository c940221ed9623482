import type { Vec3 } from "@/core/geometry/frames";
import type { Mesh } from "@/core/geometry/mesh";
import type { OrientedBox } from "@/core/geometry/oriented-box";
import { bytesOf } from "@/core/hdlod/container";

/** A component as it is drawn from one level up, until its next form takes over. */
export interface Form {
  readonly level: number;
  readonly mesh: Mesh;
  /** Checked, in both directions, against the original. It is within the error of the level. */
  readonly error: number;
}

/** A connected part of a shape, with its simplified forms. It depends on nothing but the shape. */
export interface Component {
  readonly box: OrientedBox;
  readonly area: number;
  /** Ever coarser. The first is the original, at the level minus infinity. */
  readonly forms: readonly Form[];
}

/** The coarsest form up to a level whose error is within `limit`. */
export function formWithin(forms: readonly Form[], level: number, limit: number): Form {
  let at = forms.length - 1;
  while (at > 0 && (forms[at].level > level || forms[at].error > limit)) at--;
  return forms[at];
}

/** Writes a table of doubles, which starts with its own length, and then the arrays of each mesh. */
export function encodeComponents(components: readonly Component[]): Uint8Array {
  const table = [0, components.length];
  const arrays: (Float32Array | Uint32Array)[] = [];
  for (const { box, area, forms } of components) {
    table.push(...box.center, ...box.axes[0], ...box.axes[1], ...box.axes[2], ...box.sizes, area, forms.length);
    for (const { level, error, mesh } of forms) {
      table.push(level, error, mesh.positions.length, mesh.indices.length);
      arrays.push(mesh.positions, mesh.indices);
    }
  }
  table[0] = table.length;
  const bytes = new Uint8Array(arrays.reduce((sum, array) => sum + array.byteLength, 8 * table.length));
  new Float64Array(bytes.buffer, 0, table.length).set(table);
  let offset = 8 * table.length;
  for (const array of arrays) {
    bytes.set(bytesOf(array), offset);
    offset += array.byteLength;
  }
  return bytes;
}

/** The meshes are views into `buffer`. */
export function decodeComponents(buffer: ArrayBufferLike): Component[] {
  const table = new Float64Array(buffer, 0, Math.floor(buffer.byteLength / 8));
  let at = 0;
  const next = (): number => table[at++];
  const nextVector = (): Vec3 => [next(), next(), next()];
  let offset = 8 * next();

  function nextForm(): Form {
    const [level, error] = [next(), next()];
    const positions = new Float32Array(buffer, offset, next());
    const indices = new Uint32Array(buffer, offset + positions.byteLength, next());
    offset += positions.byteLength + indices.byteLength;
    return { level, mesh: { positions, indices }, error };
  }

  return Array.from({ length: next() }, (): Component => {
    const box: OrientedBox = {
      center: nextVector(),
      axes: [nextVector(), nextVector(), nextVector()],
      sizes: nextVector(),
    };
    return { box, area: next(), forms: Array.from({ length: next() }, nextForm) };
  });
}
