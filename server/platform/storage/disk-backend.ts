import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { copyFile, link, mkdir, open, readFile, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import type { BlobBackend } from "./blob-backend";

async function linkOrCopy(from: string, to: string): Promise<void> {
  await link(from, to).catch(() => copyFile(from, to));
}

async function flush(path: string): Promise<void> {
  const file = await open(path, "r+");
  await file.sync().finally(() => file.close());
}

export class DiskBackend implements BlobBackend {
  constructor(private readonly folder: string) {}

  async add(hash: string, path: string): Promise<void> {
    const target = this.pathOf(hash);
    if (existsSync(target)) return;
    await mkdir(dirname(target), { recursive: true });
    const draft = `${target}.${randomUUID()}`;
    try {
      await linkOrCopy(path, draft);
      await flush(draft);
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  }

  async open(hash: string): Promise<Readable> {
    return (await open(this.pathOf(hash))).createReadStream();
  }

  read(hash: string): Promise<Buffer> {
    return readFile(this.pathOf(hash));
  }

  copyTo(hash: string, path: string): Promise<void> {
    return linkOrCopy(this.pathOf(hash), path);
  }

  remove(hash: string): Promise<void> {
    return rm(this.pathOf(hash), { force: true });
  }

  private pathOf(hash: string): string {
    return join(this.folder, hash.slice(0, 2), hash);
  }
}
