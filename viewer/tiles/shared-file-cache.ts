import { LruCache } from "@/core/hdlod/cut/lru-cache";

const BUDGET_BYTES = 16 * 1024 ** 2;

/** Keeps the files that several tiles need, so that the tiles of one view cause one request for each. */
export class SharedFileCache {
  private readonly loading = new Map<string, Promise<Uint8Array>>();
  private readonly loaded = new LruCache<{ readonly file: Uint8Array; readonly bytes: number }>(
    () => false,
    () => {},
  );

  /** A file is named by its hash, so equal names mean equal bytes in any model. */
  async get(name: string, fetchFile: () => Promise<Uint8Array>): Promise<Uint8Array> {
    this.loaded.touch(name);
    const known = this.loaded.peek(name)?.file ?? this.loading.get(name);
    if (known) return known;
    const loading = fetchFile();
    this.loading.set(name, loading);
    const file = await loading.finally(() => this.loading.delete(name));
    this.loaded.add(name, { file, bytes: file.length });
    this.loaded.trim(BUDGET_BYTES);
    return file;
  }
}
