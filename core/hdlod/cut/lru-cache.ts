/** A least-recently-used cache with a budget in bytes. Locked entries are never evicted. */
export class LruCache<Value extends { readonly bytes: number }> {
  /** A Map keeps the order of insertion, so the least recently used comes first. */
  private readonly entries = new Map<string, Value>();
  private total = 0;

  constructor(
    private readonly isLocked: (key: string) => boolean,
    private readonly onEvict: (value: Value) => void,
  ) {}

  get bytes(): number {
    return this.total;
  }

  get size(): number {
    return this.entries.size;
  }

  /** Does not count as a use. */
  peek(key: string): Value | undefined {
    return this.entries.get(key);
  }

  touch(key: string): void {
    const value = this.entries.get(key);
    if (value && this.entries.delete(key)) this.entries.set(key, value);
  }

  add(key: string, value: Value): void {
    this.delete(key);
    this.entries.set(key, value);
    this.total += value.bytes;
  }

  /** Evicts until at most `bytes` are held, and says whether the locks allowed that. */
  trim(bytes: number): boolean {
    for (const key of this.entries.keys()) {
      if (this.total <= bytes) break;
      if (!this.isLocked(key)) this.delete(key);
    }
    return this.total <= bytes;
  }

  clear(): void {
    for (const key of this.entries.keys()) this.delete(key);
  }

  private delete(key: string): void {
    const value = this.entries.get(key);
    if (!value) return;
    this.entries.delete(key);
    this.total -= value.bytes;
    this.onEvict(value);
  }
}
