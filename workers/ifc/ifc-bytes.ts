import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import { crc32, createGunzip } from "node:zlib";
import iconv from "iconv-lite";
import yauzl from "yauzl";
import { counted } from "@/core/counted";
import { messageOf, UserError } from "@/core/errors";
import { formatBytes } from "@/core/limits";
import { skipBlanks } from "./step/characters";

const HEAD_BYTES = 4096;
const CHUNK_BYTES = 2 ** 22;
/** The index holds positions in 32 bits. */
const MOST_INDEXABLE_BYTES = 2 ** 32 - 1;
/** Room for the textures beside a model. */
const MAX_ZIP_ENTRIES = 20_000;
const EXPORT_IFC = "Export the model as IFC (.ifc) and use that.";

/** What people send in place of an IFC, known by its first bytes. */
const OTHER_FORMATS: readonly [RegExp, string][] = [
  [/^\s*<[\s\S]*(ifcxml|iso_10303_28|<ifc)/i, `This is ifcXML, which Snagline does not read. ${EXPORT_IFC}`],
  [/^\s*<(!doctype )?html/i, "This is a web page, not an IFC file. The download may have failed."],
  [/^\s*</, `This is an XML file, not an IFC file. ${EXPORT_IFC}`],
  [/^\xd0\xcf.\xe0\xa1\xb1/, `This is a Revit file or another compound document, not an IFC file. ${EXPORT_IFC}`],
  [/^AC10\d\d/, `This is a DWG drawing, not an IFC file. ${EXPORT_IFC}`],
  [/^%PDF/, `This is a PDF, not an IFC file. ${EXPORT_IFC}`],
  [/^(Rar!|7z\xbc\xaf)/, "This is a RAR or 7z archive. Unpack it, or pack the IFC file as a zip."],
  [/^PK/, "The zip holds another zip. Unpack it first."],
  [/^version https:\/\/git-lfs/, "This is a Git LFS pointer, not the IFC file itself."],
];

const invalid = (message: string): UserError => new UserError("invalid", message);

function tooLarge(limit: number): UserError {
  return new UserError("too-large", `The IFC is larger than the limit of ${formatBytes(limit)} unpacked.`);
}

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
  const named = files.filter(({ fileName }) => /\.ifc$/i.test(fileName));
  if (named.length === 1) return named[0];
  if (files.length === 1) return files[0];
  if (named.length === 0) throw invalid("The zip holds no IFC file.");
  const examples = named.slice(0, 3).map(({ fileName }) => fileName);
  throw invalid(
    `The zip holds ${named.length} IFC files (${examples.join(", ")}). Unpack it, and add each as a model.`,
  );
}

export async function listEntries(zip: yauzl.ZipFile): Promise<yauzl.Entry[]> {
  if (zip.entryCount > MAX_ZIP_ENTRIES) {
    throw new UserError("too-large", `The zip holds more than the limit of ${counted(MAX_ZIP_ENTRIES, "file")}.`);
  }
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  return entries;
}

async function unzip(path: string, limit: number): Promise<Buffer> {
  const zip = await yauzl.openPromise(path, { autoClose: false, validateEntrySizes: false });
  try {
    const entry = chooseEntry(await listEntries(zip));
    if (entry.isEncrypted()) throw invalid("The zip is protected by a password. Pack the IFC file without one.");
    const bytes = await collect(() => zip.openReadStreamPromise(entry), entry.uncompressedSize, limit);
    if (crc32(bytes) !== entry.crc32) throw new Error("its checksum is wrong.");
    return bytes;
  } finally {
    zip.close();
  }
}

async function unpack(path: string, size: number, limit: number): Promise<Buffer> {
  const head = await readStart(path, HEAD_BYTES);
  const magic = head.toString("latin1", 0, 2);
  if (magic !== "PK" && magic !== "\x1f\x8b") {
    if (size > limit) throw tooLarge(limit);
    if (size > HEAD_BYTES) refuseOtherFormats(toUtf8(head));
    return readStart(path, size);
  }
  try {
    return await (magic === "PK"
      ? unzip(path, limit)
      : collect(async () => createReadStream(path).pipe(createGunzip({ chunkSize: CHUNK_BYTES })), 0, limit));
  } catch (error) {
    throw error instanceof UserError ? error : invalid(`The archive is damaged or cut short: ${messageOf(error)}`);
  }
}

function wideEncodingOf(bytes: Buffer): string | undefined {
  const start = bytes.toString("latin1", 0, 4);
  if (/^(\xff\xfe|[^\0]\0)\0\0/.test(start)) return "utf-32le";
  if (/^\0\0(\xfe\xff|\0[^\0])/.test(start)) return "utf-32be";
  if (/^(\xff\xfe|[^\0]\0[^\0]\0)/.test(start)) return "utf-16le";
  return /^(\xfe\xff|\0[^\0]\0[^\0])/.test(start) ? "utf-16be" : undefined;
}

/** Undoes what a text editor does on saving. */
function toUtf8(marked: Buffer): Buffer {
  let start = 0;
  while (marked[start] === 0xef && marked[start + 1] === 0xbb && marked[start + 2] === 0xbf) start += 3;
  const bytes = marked.subarray(start);
  const encoding = wideEncodingOf(bytes);
  if (!encoding) return bytes;
  const decoder = iconv.getDecoder(encoding);
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    chunks.push(Buffer.from(decoder.write(bytes.subarray(at, at + CHUNK_BYTES))));
  }
  return Buffer.concat(chunks);
}

function refuseOtherFormats(bytes: Buffer): void {
  const start = skipBlanks(bytes, 0);
  const head = bytes.toString("latin1", start, start + HEAD_BYTES);
  if ("ISO-10303-21".startsWith(head.slice(0, 12).toUpperCase())) return;
  const known = OTHER_FORMATS.find(([pattern]) => pattern.test(head));
  throw invalid(known?.[1] ?? `This is not an IFC file: it does not begin with "ISO-10303-21". ${EXPORT_IFC}`);
}

/** Unlike `readFile`, it is not limited to 2 GB. */
async function readStart(path: string, size: number): Promise<Buffer> {
  const file = await open(path).catch((error: unknown) => {
    throw invalid(`The file cannot be opened: ${messageOf(error)}`);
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

/** The STEP text of an IFC file. Goes by the content, whatever the file's name. */
export async function readIfcBytes(path: string, limit: number): Promise<Buffer> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats) throw new UserError("not-found", `${path} does not exist.`);
  if (!stats.isFile()) throw invalid(`${path} is not a file.`);
  const bytes = toUtf8(await unpack(path, stats.size, Math.min(limit, MOST_INDEXABLE_BYTES)));
  if (skipBlanks(bytes, 0) >= bytes.length) throw invalid("The file is empty.");
  refuseOtherFormats(bytes);
  return bytes;
}
