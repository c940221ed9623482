import { open, readFile } from "node:fs/promises";
import { UserError } from "@/core/errors";
import type { Limits } from "@/core/limits";
import { message } from "@/core/messages/message";
import { readPlannerXml } from "@/core/schedule/read/read-planner-xml";
import { readTable } from "@/core/schedule/read/read-table";
import { readXer } from "@/core/schedule/read/read-xer";
import { completeReading, type Reading, type ReadOptions } from "@/core/schedule/read/reading";
import { readXml } from "@/core/xml/read-xml";
import { readIfcBytes } from "../ifc/ifc-bytes";
import { StepFile } from "../ifc/step/step-file";
import { readIfcTasks } from "./read-ifc-tasks";
import { readWorkbook, scheduleTooLarge } from "./read-workbook";
import { decodeText, readCsv } from "./tables";

export interface ScheduleFile {
  readonly input: string;
  readonly options: ReadOptions;
  readonly limits: Limits;
}

const HEAD_BYTES = 4096;
const COMPOUND_DOCUMENT = "\xd0\xcf\x11\xe0";

async function readHead(path: string): Promise<{ head: string; size: number }> {
  try {
    const file = await open(path);
    const [{ buffer, bytesRead }, { size }] = await Promise.all([
      file.read(Buffer.alloc(HEAD_BYTES)),
      file.stat(),
    ]).finally(() => file.close());
    // Without its zero bytes, UTF-16 begins like any other text.
    return { head: buffer.toString("latin1", 0, bytesRead).replaceAll("\0", ""), size };
  } catch {
    throw new UserError("not-found", message("schedule.unreadableFile", { path }));
  }
}

function readText(bytes: Buffer, options: ReadOptions): Reading {
  const { text, warnings } = decodeText(bytes, options.encoding);
  if (text.includes("\0")) throw new UserError("invalid", message("schedule.unknownFormat"));
  const reading = /^\s*ERMHDR/.test(text)
    ? readXer(text)
    : readTable("CSV", [{ name: "", isHidden: false, rows: readCsv(text) }], options);
  return { ...reading, warnings: [...warnings, ...reading.warnings] };
}

async function readAnyFormat({ input, options, limits }: ScheduleFile): Promise<Reading> {
  const { head, size } = await readHead(input);
  const isZip = head.startsWith("PK\x03\x04");
  if (size === 0) throw new UserError("invalid", message("file.empty"));
  if (head.startsWith(COMPOUND_DOCUMENT)) {
    throw new UserError("invalid", message("schedule.oldFormat"));
  }
  const sheets = isZip ? await readWorkbook(input, limits) : undefined;
  if (sheets) return readTable("XLSX", sheets, options);
  if (isZip || /ISO-10303-21\s*;/i.test(head)) {
    return readIfcTasks(new StepFile(await readIfcBytes(input, limits.ifcBytes), options.encoding));
  }
  if (size > limits.scheduleBytes) throw scheduleTooLarge(limits.scheduleBytes);
  const bytes = await readFile(input);
  return /^[\s\xef\xbb\xbf\xfe\xff]*</.test(head)
    ? readPlannerXml(readXml(bytes, limits.xmlDepth))
    : readText(bytes, options);
}

/** Goes by the content, whatever the file's name. A table that needs the user's word comes back without tasks. */
export async function readSchedule(file: ScheduleFile): Promise<Reading> {
  const reading = await readAnyFormat(file);
  if (reading.tasks.length === 0 && !reading.table) throw new UserError("invalid", message("schedule.noTasks"));
  return completeReading(reading);
}
