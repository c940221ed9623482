import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { mapConcurrently } from "@/core/concurrency";
import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { Database } from "@/server/platform/db/client";
import type { BlobBackend } from "./blob-backend";
import type { Scratch } from "./scratch";

export interface StoredBlob {
  /** SHA-256, in hex. */
  readonly hash: string;
  readonly size: number;
}

export const FILES_AT_ONCE = 8;

export function tooLarge(maxBytes: number): UserError {
  return new UserError("too-large", message("file.tooLarge", { limit: maxBytes }));
}

function describeBytes(bytes: Uint8Array): StoredBlob {
  return { hash: createHash("sha256").update(bytes).digest("hex"), size: bytes.length };
}

export async function describeFile(path: string): Promise<StoredBlob> {
  const hash = createHash("sha256");
  let size = 0;
  for await (const chunk of createReadStream(path)) {
    hash.update(chunk);
    size += chunk.length;
  }
  return { hash: hash.digest("hex"), size };
}

/** Immutable bytes, named by their hash. Storing a blob gives nobody access to it. */
export class BlobStore {
  constructor(
    private readonly db: Database,
    readonly backend: BlobBackend,
    private readonly scratch: Scratch,
  ) {}

  putStream(source: AsyncIterable<Uint8Array>, maxBytes: number): Promise<StoredBlob> {
    return this.scratch.use(async (folder) => {
      const hash = createHash("sha256");
      let size = 0;
      async function* measured(): AsyncIterable<Uint8Array> {
        for await (const chunk of source) {
          size += chunk.length;
          if (size > maxBytes) throw tooLarge(maxBytes);
          hash.update(chunk);
          yield chunk;
        }
      }
      const path = join(folder, "blob");
      await pipeline(measured, createWriteStream(path));
      const [blob] = await this.add([{ path, hash: hash.digest("hex"), size }]);
      return blob;
    });
  }

  /** In the order given. Many in one call cost one round trip to the database. */
  putBytes(contents: readonly Uint8Array[]): Promise<StoredBlob[]> {
    return this.scratch.use(async (folder) => {
      const files = await mapConcurrently([...contents.entries()], FILES_AT_ONCE, async ([index, bytes]) => {
        const path = join(folder, String(index));
        await writeFile(path, bytes);
        return { path, ...describeBytes(bytes) };
      });
      return this.add(files);
    });
  }

  /** In the order given. The files must not be changed afterwards. */
  async putFiles(paths: readonly string[]): Promise<StoredBlob[]> {
    return this.add(
      await mapConcurrently(paths, FILES_AT_ONCE, async (path) => ({ path, ...(await describeFile(path)) })),
    );
  }

  open(hash: string): Promise<Readable> {
    return this.backend.open(hash);
  }

  read(hash: string): Promise<Buffer> {
    return this.backend.read(hash);
  }

  private async add(files: readonly (StoredBlob & { path: string })[]): Promise<StoredBlob[]> {
    const distinct = [...new Map(files.map((file) => [file.hash, file])).values()];
    // The row comes first: once it is touched, the collector leaves the blob alone.
    await this.db.$executeRaw`
      INSERT INTO "Blob" (hash, size)
      SELECT * FROM unnest(${distinct.map(({ hash }) => hash)}::text[], ${distinct.map(({ size }) => size)}::bigint[])
      ORDER BY 1
      ON CONFLICT (hash) DO UPDATE SET "touchedAt" = now()`;
    await mapConcurrently(distinct, FILES_AT_ONCE, ({ hash, path }) => this.backend.add(hash, path));
    return files.map(({ hash, size }) => ({ hash, size }));
  }
}
