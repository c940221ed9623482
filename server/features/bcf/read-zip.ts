import { isUtf8 } from "node:buffer";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { type Archive, ArchiveTooLarge, fileNameOf } from "@/core/bcf/archive";
import { sentenceOf, UserError } from "@/core/errors";
import type { Limits } from "@/core/limits";
import { message } from "@/core/messages/message";

const UTF8_FLAG = 0x800;
/** A generous count of the files that one topic needs. */
const ENTRIES_PER_TOPIC = 20;
const SYSTEM_FILE = /(^|\/)(__MACOSX\/|\._[^/]*$)/;

/** Many tools write UTF-8 names without saying so. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const flags = isUtf8(fileNameRaw) ? generalPurposeBitFlag | UTF8_FLAG : generalPurposeBitFlag;
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

function unusable(error: unknown): UserError {
  const code = (error as NodeJS.ErrnoException).code;
  if (code === "ENOENT") return new UserError("not-found", message("bcf.zip.missing"));
  if (code === "EISDIR") return new UserError("invalid", message("bcf.zip.isFolder"));
  if (code === "EACCES") return new UserError("forbidden", message("bcf.zip.forbidden"));
  return new UserError("invalid", message("bcf.zip.notAZip"));
}

function listEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  return new Promise((resolve, reject) => {
    const entries = new Map<string, Entry>();
    zip.on("error", (error) => reject(unusable(error)));
    zip.on("end", () => resolve(entries));
    zip.on("entry", (entry: Entry) => {
      const name = nameOf(entry);
      if (!name.endsWith("/") && !SYSTEM_FILE.test(name)) entries.set(name, entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

async function openArchive(zip: ZipFile, limits: Limits): Promise<Archive> {
  const tooLarge = new ArchiveTooLarge(message("bcf.zip.tooLarge", { limit: limits.bcfBytes }));
  if (zip.entryCount > (limits.bcfTopics + 1000) * ENTRIES_PER_TOPIC) {
    throw new ArchiveTooLarge(message("bcf.zip.tooFull", { limit: limits.bcfTopics }));
  }
  const entries = await listEntries(zip);
  const list = [...entries.values()];
  if (list.some((entry) => entry.isEncrypted())) throw new UserError("invalid", message("bcf.zip.encrypted"));
  if (list.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > limits.bcfBytes) throw tooLarge;

  const openEntry = promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip));
  let inflated = 0;
  async function inflate(entry: Entry): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of (await openEntry(entry)) as AsyncIterable<Buffer>) {
      size += chunk.length;
      inflated += chunk.length;
      if (inflated > limits.bcfBytes) throw tooLarge;
      if (size > limits.attachmentBytes)
        throw new UserError("too-large", message("bcf.zip.entryTooLarge", { limit: limits.attachmentBytes }));
      chunks.push(chunk);
    }
    const bytes = Buffer.concat(chunks);
    if (crc32(bytes) !== entry.crc32) throw new UserError("invalid", message("bcf.zip.wrongChecksum"));
    return bytes;
  }
  return {
    paths: [...entries.keys()],
    async read(path: string): Promise<Uint8Array> {
      const entry = entries.get(path);
      if (!entry) throw new Error(`The zip has no ${path}.`);
      return inflate(entry).catch((error) => {
        if (error === tooLarge) throw error;
        throw new UserError(
          "invalid",
          message("bcf.zip.entryDamaged", { file: fileNameOf(path), cause: sentenceOf(error) }),
        );
      });
    },
  };
}

/** Entries are counted as they inflate, whatever their headers claim. None is ever written to disk by its name. */
export async function withZip<Result>(
  path: string,
  limits: Limits,
  work: (archive: Archive) => Promise<Result>,
): Promise<Result> {
  const options = { lazyEntries: true, autoClose: false, decodeStrings: false, validateEntrySizes: false };
  const zip = await promisify<string, yauzl.Options, ZipFile>(yauzl.open)(path, options).catch((error) => {
    throw unusable(error);
  });
  try {
    return await work(await openArchive(zip, limits));
  } finally {
    zip.close();
  }
}
