import { sentenceOf, UserError } from "@/core/errors";
import type { Limits } from "@/core/limits";
import { message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import { readXml, type XmlElement } from "@/core/xml/read-xml";
import type { EmbeddedFile } from "./topic";

/** An opened zip. Paths use forward slashes. */
export interface Archive {
  readonly paths: readonly string[];
  read(path: string): Promise<Uint8Array>;
}

/** Thrown by an archive that has inflated past its limit. It ends the reading, where other errors cost one topic. */
export class ArchiveTooLarge extends UserError {
  constructor(sentence: Sentence) {
    super("too-large", sentence);
  }
}

export interface ReadOptions {
  readonly limits: Limits;
  /** Keeps a snapshot, bitmap or document, and gives its hash. */
  keepFile(bytes: Uint8Array, path: string): Promise<string>;
  onProgress?(done: number, total: number): void;
}

export type PictureFormat = "png" | "jpg";

export function pictureFormat(bytes: Uint8Array): PictureFormat | null {
  if (bytes[0] === 0x89 && bytes[1] === 0x50 && bytes[2] === 0x4e && bytes[3] === 0x47) return "png";
  return bytes[0] === 0xff && bytes[1] === 0xd8 ? "jpg" : null;
}

export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), 0));
export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

function lookupKey(path: string): string {
  const segments: string[] = [];
  for (const segment of path.normalize().toLowerCase().split(/[\\/]/)) {
    if (segment === "..") segments.pop();
    else if (segment && segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Finds files the way BCF tools refer to them: in any letter case, with either slash, from the topic or the root. */
export class ArchiveReader {
  private readonly pathsByKey: Map<string, string>;
  private readonly kept = new Map<string, EmbeddedFile & { format: PictureFormat | null }>();

  constructor(
    private readonly archive: Archive,
    private readonly options: ReadOptions,
  ) {
    this.pathsByKey = new Map(archive.paths.map((path) => [lookupKey(path), path]));
  }

  find(folder: string, reference: string): string | undefined {
    for (const base of [folder, folderOf(folder)]) {
      const path =
        this.pathsByKey.get(lookupKey(`${base}/${reference}`)) ??
        this.pathsByKey.get(lookupKey(`${base}/${percentDecoded(reference)}`));
      if (path) return path;
    }
    return undefined;
  }

  bytes(path: string): Promise<Uint8Array> {
    return this.archive.read(path);
  }

  async xml(path: string): Promise<XmlElement> {
    const bytes = await this.archive.read(path);
    try {
      return readXml(bytes, this.options.limits.xmlDepth);
    } catch (error) {
      throw new UserError("invalid", message("bcf.read.badXml", { file: fileNameOf(path), cause: sentenceOf(error) }));
    }
  }

  /** A file that many topics share is read once. */
  async keep(path: string): Promise<{ file: EmbeddedFile; format: PictureFormat | null }> {
    let kept = this.kept.get(path);
    if (!kept) {
      const bytes = await this.archive.read(path);
      const hash = await this.options.keepFile(bytes, path);
      kept = { hash, name: fileNameOf(path), size: bytes.length, format: pictureFormat(bytes) };
      this.kept.set(path, kept);
    }
    const { format, ...file } = kept;
    return { file, format };
  }
}

/** Runs a step that may fail on its own part of the file without ending the reading. */
export async function orElse<T>(step: () => Promise<T>, onDamage: (reason: Sentence) => void): Promise<T | null> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof ArchiveTooLarge) throw error;
    onDamage(error.sentence);
    return null;
  }
}
