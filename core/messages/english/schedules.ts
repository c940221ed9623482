import { counted } from "@/core/counted";
import { formatBytes } from "@/core/limits";
import type { Catalogue, Say, Sentence } from "../wording";

/** The first few of `count`. */
export interface Some<Example = string> {
  readonly count: number;
  readonly examples: readonly Example[];
}

export interface UnreadValue {
  readonly text: string;
  readonly row: number;
  /** Only where several sheets are read. */
  readonly sheet?: string;
}

const listed = ({ count, examples }: Some): string =>
  [...examples, ...(count > examples.length ? ["…"] : [])].join(", ");

const placed = ({ text, row, sheet }: UnreadValue): string => `"${text}" in row ${row}${sheet ? ` of ${sheet}` : ""}`;

export const SCHEDULE_MESSAGES = {
  "schedule.unreadableFile": ({ path }: { path: string }) => `${path} is not a file that can be read.`,
  "schedule.unknownFormat": "This is not a schedule: IFC, XML, XER, CSV and XLSX can be read.",
  "schedule.oldFormat": "This is an MPP or an old XLS file. Save it as XML or as XLSX, and use that.",
  "schedule.unknownXml": "This XML file is from neither MS Project nor Primavera.",
  "schedule.xerCutShort": "The XER file is cut short. Export or copy it again.",
  "schedule.damagedZip": ({ cause }: { cause: string }) => `The file is a damaged zip: ${cause}`,
  "schedule.damagedPart": ({ part, cause }: { part: string; cause: Sentence }, say: Say) =>
    `The workbook's ${part} cannot be read. ${say(cause)}`,
  "schedule.damagedTable": ({ cause }: { cause: string }) => `The table cannot be read. ${cause}.`,
  "schedule.noHeader": "No row names the columns. A schedule needs a header such as: Name, Start, Finish.",
  "schedule.noSheet": ({ name }: { name: string }) => `The file has no sheet of tasks called "${name}".`,
  "schedule.noTasks": "The file holds no tasks.",
  "schedule.tooLarge": ({ limit }: { limit: number }) =>
    `The schedule is larger than the limit of ${formatBytes(limit)} unpacked.`,
  "schedule.tooManyTasks": ({ limit }: { limit: number }) =>
    `The schedule has more than the limit of ${counted(limit, "task")}.`,
  "schedule.tooManyRows": ({ limit }: { limit: number }) =>
    `The table has more than the limit of ${counted(limit, "row")}.`,
  "schedule.tooManyCells": ({ limit }: { limit: number }) =>
    `The table has more than the limit of ${counted(limit, "cell")}.`,
  "schedule.noModelToExport": "This project has no model to export.",

  "schedule.guessedEncoding": ({ encoding }: { encoding: string }) =>
    `The text is not Unicode, and was read as ${encoding}. If names look wrong, choose its encoding.`,
  "schedule.joinedSheets": (sheets: Some) => `These sheets were read as one schedule: ${listed(sheets)}.`,
  "schedule.unreadSheets": (sheets: Some) => `These sheets hold dates, and were not read: ${listed(sheets)}.`,
  "schedule.unusedColumns": (columns: Some) => `These columns hold dates, and were not used: ${listed(columns)}.`,
  "schedule.unreadValues": ({ count, examples }: Some<UnreadValue>) =>
    `${counted(count, "value")} could not be read: ${listed({ count, examples: examples.map(placed) })}.`,
  "schedule.calendarDays": ({ count }: { count: number }) =>
    `${counted(count, "duration was", "durations were")} taken as calendar days.`,
  "schedule.inactiveTasks": (tasks: Some) =>
    `${counted(tasks.count, "inactive task was", "inactive tasks were")} left out: ${listed(tasks)}.`,
  "schedule.undatedTasks": (tasks: Some) =>
    `${counted(tasks.count, "task has", "tasks have")} no usable dates: ${listed(tasks)}.`,
} satisfies Catalogue;
