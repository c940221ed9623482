/**
 * Remembers what was made of a stretch of the file by its bytes, without making a string of them. It has a fixed
 * number of slots, and a newcomer takes the place of whatever shares its slot.
 */
export class SpanCache<Value> {
  /** A slot's start, length and tag. */
  private readonly keys: Uint32Array;
  private readonly values: (Value | undefined)[];

  constructor(
    private readonly bytes: Uint8Array,
    slots: number,
    private readonly make: (start: number, end: number, hint: number) => Value,
  ) {
    this.keys = new Uint32Array(3 * slots);
    this.values = new Array(slots);
  }

  /** Equal bytes with another `tag` are another key. `hint` only goes to `make`. */
  get(start: number, end: number, tag: number, hint = 0): Value {
    const { bytes, keys } = this;
    let hash = tag;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    const slot = (Math.imul(hash, 0x9e3779b1) >>> 8) % this.values.length;
    const known = this.values[slot];
    if (known !== undefined && keys[3 * slot + 1] === end - start && keys[3 * slot + 2] === tag) {
      let at = start;
      for (let other = keys[3 * slot]; at < end && bytes[at] === bytes[other]; other++) at++;
      if (at === end) return known;
    }
    const value = this.make(start, end, hint);
    this.values[slot] = value;
    keys.set([start, end - start, tag], 3 * slot);
    return value;
  }
}
