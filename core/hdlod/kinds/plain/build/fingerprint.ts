import type { ObjectGeometry } from "@/core/models/model-geometry";

/**
 * Per object, 53 bits of a hash of its parts and its band. This runs over every object of every revision, so it is a plain
 * multiply-and-shift hash in two lanes: a cryptographic one would take longer than the update that it serves.
 */
export function fingerprintsOf(objects: readonly ObjectGeometry[]): Float64Array {
  const numbers = new Float64Array(18);
  const words = new Int32Array(numbers.buffer);
  const shapeHashes = new Map<string, number>();

  function hashOf(values: ArrayLike<number>, seed: number): number {
    let low = seed | 0;
    let high = (seed / 2 ** 32) | 0;
    for (let at = 0; at < values.length; at++) {
      low = Math.imul(low ^ values[at], 0x9e3779b1);
      high = Math.imul(high ^ values[at], 0x85ebca77) + low;
      low ^= low >>> 15;
      high ^= high >>> 13;
    }
    return (high >>> 11) * 2 ** 32 + (low >>> 0);
  }

  const fingerprints = new Float64Array(objects.length);
  for (let at = 0; at < objects.length; at++) {
    fingerprints[at] = objects[at].band ?? 0;
    for (const { shape, matrix, color } of objects[at].parts) {
      let shapeHash = shapeHashes.get(shape);
      if (shapeHash === undefined) {
        shapeHash = hashOf(new TextEncoder().encode(shape), 1);
        shapeHashes.set(shape, shapeHash);
      }
      numbers.set(matrix);
      numbers[16] = shapeHash;
      numbers[17] = color;
      fingerprints[at] = hashOf(words, fingerprints[at]);
    }
  }
  return fingerprints;
}
