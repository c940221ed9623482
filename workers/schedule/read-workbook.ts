import { posix } from "node:path";
import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import { type Entry, openPromise } from "yauzl";
import { messageOf, sentenceOf, UserError } from "@/core/errors";
import type { Limits } from "@/core/limits";
import { message } from "@/core/messages/message";
import type { Sheet } from "@/core/schedule/read/choose-sheets";
import { type CellFormats, readCellFormats, readSheet } from "@/core/schedule/read/read-sheet";
import { readXml, type XmlElement } from "@/core/xml/read-xml";
import { listEntries } from "../readers/unpack";

const WORKBOOK = "xl/workbook.xml";

type ReadPart = (path: string) => Promise<XmlElement | undefined>;

export function scheduleTooLarge(limit: number): UserError {
  return new UserError("too-large", message("schedule.tooLarge", { limit }));
}

async function readSheets(readPart: ReadPart): Promise<Sheet[]> {
  const workbook = await readPart(WORKBOOK);
  const links = (await readPart("xl/_rels/workbook.xml.rels"))?.children ?? [];
  const pathOf = (link: XmlElement): string => posix.resolve("/xl", link.attribute("Target") ?? "").slice(1);
  const linked = async (type: string): Promise<XmlElement | undefined> => {
    const link = links.find((each) => each.attribute("Type")?.endsWith(`/${type}`));
    return link && readPart(pathOf(link));
  };
  const formats: CellFormats = readCellFormats(workbook, await linked("styles"), await linked("sharedStrings"));
  const paths = new Map(links.map((link) => [link.attribute("Id"), pathOf(link)]));
  const sheets: Sheet[] = [];
  const used = { rows: 0, cells: 0 };
  for (const entry of workbook?.child("sheets")?.children ?? []) {
    const path = paths.get(entry.attribute("id"));
    const sheet = path && (await readPart(path));
    const isHidden = /hidden/i.test(entry.attribute("state") ?? "");
    if (sheet) sheets.push({ name: entry.attribute("name") ?? "", isHidden, rows: readSheet(sheet, formats, used) });
  }
  return sheets;
}

/**
 * The sheets of an XLSX file, or undefined for any other zip. ExcelJS is not used to read, since it makes an object
 * for each cell of each range that a file names, and a rule for a whole sheet names billions.
 */
export async function readWorkbook(path: string, { scheduleBytes, xmlDepth }: Limits): Promise<Sheet[] | undefined> {
  const damaged = (error: unknown): never => {
    throw error instanceof UserError
      ? error
      : new UserError("invalid", message("schedule.damagedZip", { cause: messageOf(error) }));
  };
  // yauzl stops an entry that outgrows its header.
  const zip = await openPromise(path, { autoClose: false }).catch(damaged);
  async function inflate(entry: Entry): Promise<Buffer> {
    const bytes = await buffer(await zip.openReadStreamPromise(entry));
    if (crc32(bytes) !== entry.crc32) throw new Error("its checksum is wrong.");
    return bytes;
  }
  try {
    const list = await listEntries(zip).catch(damaged);
    const entries = new Map(list.map((entry) => [entry.fileName.toLowerCase(), entry]));
    if (!entries.has(WORKBOOK)) return undefined;
    if (list.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > scheduleBytes)
      throw scheduleTooLarge(scheduleBytes);
    return await readSheets(async (name) => {
      const entry = entries.get(name.toLowerCase());
      if (!entry) return undefined;
      // Read once only, however many sheets claim to be this part.
      entries.delete(name.toLowerCase());
      const bytes = await inflate(entry).catch(damaged);
      try {
        return readXml(bytes, xmlDepth);
      } catch (error) {
        throw new UserError(
          "invalid",
          message("schedule.damagedPart", { part: posix.basename(name), cause: sentenceOf(error) }),
        );
      }
    });
  } finally {
    zip.close();
  }
}
