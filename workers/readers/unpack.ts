import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { crc32, createGunzip } from "node:zlib";
import yauzl from "yauzl";
import { messageOf, UserError } from "@/core/errors";
import { hasModelEnding } from "@/core/formats/formats";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";

const HEAD_BYTES = 4096;
const CHUNK_BYTES = 2 ** 22;
/** Room for the textures beside a model. */
const MAX_ZIP_ENTRIES = 20_000;

/** The one file of an archive. */
interface Packed {
  open(): Promise<Readable>;
  /** As the archive claims it, or 0. */
  readonly size: number;
  readonly checksum?: number;
}

const invalid = (reason: Message): UserError => new UserError("invalid", reason);
const tooLarge = (limit: number): UserError => new UserError("too-large", message("file.tooLargeUnpacked", { limit }));

/**
 * Counts bytes as they come, since an archive may lie about its size. Past that size it only counts, so a bomb takes
 * no memory, and what turns out to be within the limit is read again.
 */
async function collect(open: () => Promise<Readable>, expected: number, limit: number): Promise<Buffer> {
  if (expected > limit) throw tooLarge(limit);
  const bytes = Buffer.allocUnsafeSlow(expected);
  let size = 0;
  for await (const chunk of (await open()) as AsyncIterable<Buffer>) {
    if (size + chunk.length > limit) throw tooLarge(limit);
    if (size < expected) chunk.copy(bytes, size);
    size += chunk.length;
  }
  return size > expected ? collect(open, size, limit) : bytes.subarray(0, size);
}

function chooseEntry(entries: readonly yauzl.Entry[]): yauzl.Entry {
  const files = entries.filter(({ fileName }) => !/\/$|(^|\/)(__MACOSX\/|\.|Thumbs\.db$)/.test(fileName));
  const named = files.filter(({ fileName }) => hasModelEnding(fileName));
  if (named.length === 1) return named[0];
  if (files.length === 1) return files[0];
  if (named.length === 0) throw invalid(message("file.zipHasNoModel"));
  const examples = named.slice(0, 3).map(({ fileName }) => fileName);
  throw invalid(message("file.zipHasModels", { count: named.length, examples }));
}

export async function listEntries(zip: yauzl.ZipFile): Promise<yauzl.Entry[]> {
  if (zip.entryCount > MAX_ZIP_ENTRIES) {
    throw new UserError("too-large", message("file.zipTooFull", { limit: MAX_ZIP_ENTRIES }));
  }
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  return entries;
}

async function fromZip(path: string, read: (packed: Packed) => Promise<Buffer>): Promise<Buffer> {
  const zip = await yauzl.openPromise(path, { autoClose: false, validateEntrySizes: false });
  try {
    const entry = chooseEntry(await listEntries(zip));
    if (entry.isEncrypted()) throw invalid(message("file.zipEncrypted"));
    const { uncompressedSize: size, crc32: checksum } = entry;
    return await read({ open: () => zip.openReadStreamPromise(entry), size, checksum });
  } finally {
    zip.close();
  }
}

/** Undefined for a file that is no archive. */
async function fromArchive(path: string, read: (packed: Packed) => Promise<Buffer>): Promise<Buffer | undefined> {
  const magic = (await readStart(path, 2)).toString("latin1");
  if (magic !== "PK" && magic !== "\x1f\x8b") return undefined;
  const gunzip = async (): Promise<Readable> =>
    pipeline(createReadStream(path), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  try {
    return await (magic === "PK" ? fromZip(path, read) : read({ open: gunzip, size: 0 }));
  } catch (error) {
    throw error instanceof UserError ? error : invalid(message("file.archiveDamaged", { cause: messageOf(error) }));
  }
}

/** Unlike `readFile`, it is not limited to 2 GB. */
async function readStart(path: string, size: number): Promise<Buffer> {
  const file = await open(path).catch((error: unknown) => {
    throw invalid(message("file.unopenable", { cause: messageOf(error) }));
  });
  try {
    const bytes = Buffer.allocUnsafeSlow(size);
    let filled = 0;
    for (let got = -1; got !== 0 && filled < size; filled += got) {
      got = (await file.read(bytes, filled, Math.min(size - filled, 2 ** 30))).bytesRead;
    }
    return bytes.subarray(0, filled);
  } finally {
    await file.close();
  }
}

async function sizeOf(path: string): Promise<number> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats) throw new UserError("not-found", message("file.missing", { path }));
  if (!stats.isFile()) throw invalid(message("file.notAFile", { path }));
  return stats.size;
}

/** Enough of a model's file, unpacked, to tell its format. */
export async function readHead(path: string): Promise<Buffer> {
  const size = await sizeOf(path);
  const unpacked = await fromArchive(path, async ({ open }) => {
    let head = Buffer.alloc(0);
    for await (const chunk of (await open()) as AsyncIterable<Buffer>) {
      head = Buffer.concat([head, chunk.subarray(0, HEAD_BYTES - head.length)]);
      if (head.length === HEAD_BYTES) break;
    }
    return head;
  });
  return unpacked ?? readStart(path, Math.min(size, HEAD_BYTES));
}

/** A model's file, from a zip, from gzip or as it is. */
export async function readUnpacked(path: string, limit: number): Promise<Buffer> {
  const size = await sizeOf(path);
  const unpacked = await fromArchive(path, async (packed) => {
    const bytes = await collect(packed.open, packed.size, limit);
    if (packed.checksum !== undefined && crc32(bytes) !== packed.checksum) throw new Error("its checksum is wrong.");
    return bytes;
  });
  if (unpacked) return unpacked;
  if (size > limit) throw tooLarge(limit);
  return readStart(path, size);
}
