import type { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import { type Entry, openPromise, type ZipFile } from "yauzl";
import { messageOf, UserError } from "@/core/errors";
import { BACKUP_FORMAT, type BackupIndex, backupIndexSchema, INDEX_ENTRY } from "./backup-format";

export function damaged(cause: string): UserError {
  return new UserError("invalid", `This is not a whole Snagline backup: ${cause}`);
}

export class BackupFile {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(path: string): Promise<BackupFile> {
    try {
      const zip = await openPromise(path, { autoClose: false });
      const entries = new Map<string, Entry>();
      for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
      return new BackupFile(zip, entries);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT")
        throw new UserError("not-found", `${path} does not exist.`);
      throw damaged(messageOf(error));
    }
  }

  async read(name: string): Promise<Readable> {
    const entry = this.entries.get(name);
    if (!entry) throw damaged(`it lacks ${name}.`);
    return this.zip.openReadStreamPromise(entry);
  }

  async readIndex(): Promise<BackupIndex> {
    const content = await json(await this.read(INDEX_ENTRY)).catch(() => undefined);
    const version = Number(Object(content).version);
    if (version > BACKUP_FORMAT) {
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
