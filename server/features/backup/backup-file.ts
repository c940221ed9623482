import { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import { type Entry, openPromise, type ZipFile } from "yauzl";
import { messageOf, UserError } from "@/core/errors";
import { BACKUP_FORMAT, type BackupIndex, backupIndexSchema, INDEX_ENTRY } from "./backup-format";

export function damaged(cause: string): UserError {
  return new UserError("invalid", `This is not a whole Snagline backup: ${cause}`);
}

/** The index lists the tables and the waiting jobs, and is read whole. */
const MAX_INDEX_BYTES = 2 ** 27;

/** Without the checksum, a flipped bit in a table would be restored as data. */
async function* checked(zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  let checksum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    throw damaged(`${entry.fileName} cannot be unpacked: ${messageOf(error)}.`);
  }
  if (checksum !== entry.crc32) throw damaged(`${entry.fileName} has changed.`);
}

export class BackupFile {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(path: string): Promise<BackupFile> {
    let zip: ZipFile | undefined;
    try {
      zip = await openPromise(path, { autoClose: false });
      const entries = new Map<string, Entry>();
      for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
      return new BackupFile(zip, entries);
    } catch (error) {
      zip?.close();
      if ((error as NodeJS.ErrnoException).code === "ENOENT")
        throw new UserError("not-found", `${path} does not exist.`);
      throw damaged(messageOf(error));
    }
  }

  async read(name: string): Promise<Readable> {
    const entry = this.entries.get(name);
    if (!entry) throw damaged(`it lacks ${name}.`);
    return Readable.from(checked(this.zip, entry), { objectMode: false });
  }

  async readIndex(): Promise<BackupIndex> {
    if ((this.entries.get(INDEX_ENTRY)?.uncompressedSize ?? 0) > MAX_INDEX_BYTES)
      throw damaged(`${INDEX_ENTRY} is far too large.`);
    const content = await json(await this.read(INDEX_ENTRY)).catch(() => undefined);
    const { version } = Object(content);
    if (typeof version === "number" && version > BACKUP_FORMAT) {
      throw new UserError("conflict", `The backup has format ${version}, from a newer Snagline. Use that version.`);
    }
    const index = backupIndexSchema.safeParse(content).data;
    if (!index) throw damaged(`${INDEX_ENTRY} cannot be read.`);
    return index;
  }

  close(): void {
    this.zip.close();
  }
}
