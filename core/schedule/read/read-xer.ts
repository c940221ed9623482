import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import { BLANK_TASK } from "../task";
import { parseDate } from "./dates";
import { toOutline } from "./outline";
import { actualPeriod, plannedPeriod } from "./periods";
import { checkTaskCount, type Reading } from "./reading";

type XerRecord = Readonly<Record<string, string | undefined>>;

/** Several times as many as any of Primavera's tables has. */
const MAX_FIELDS = 300;
const USED_FIELD = /^(wbs_|parent_wbs_id|proj_node_flag|task_(code|name)|(target|early|act)_(start|end)_date)/;

/** Tab-separated lines: %T names a table, %F its fields, each %R is a record, and %E ends the file. */
function readTables(text: string, names: readonly string[]): Map<string, XerRecord[]> {
  const tables = new Map<string, XerRecord[]>(names.map((name) => [name, []]));
  let records: XerRecord[] | undefined;
  let fields: [index: number, name: string][] = [];
  for (const [line] of text.matchAll(/^ *%[TFRE][^\r\n]*/gm)) {
    const [mark, ...cells] = line.split("\t", MAX_FIELDS).map((cell) => cell.trim());
    if (mark === "%E") return tables;
    if (mark === "%T") records = tables.get(cells[0]);
    if (mark === "%F") fields = [...cells.entries()].filter(([, name]) => USED_FIELD.test(name));
    if (mark !== "%R" || !records) continue;
    checkTaskCount(records.push(Object.fromEntries(fields.map(([index, name]) => [name, cells[index]]))));
  }
  throw new UserError("invalid", message("schedule.xerCutShort"));
}

export function readXer(text: string): Reading {
  const tables = readTables(text, ["PROJWBS", "TASK"]);
  // The project itself is listed as a group too.
  const groups = (tables.get("PROJWBS") ?? [])
    .filter((record) => record.proj_node_flag !== "Y")
    .map((record) => ({
      id: `group ${record.wbs_id}`,
      parentId: `group ${record.parent_wbs_id}`,
      task: { ...BLANK_TASK, code: record.wbs_short_name ?? "", name: record.wbs_name ?? "" },
    }));
  const activities = (tables.get("TASK") ?? []).map((record, index) => ({
    id: `activity ${index}`,
    parentId: `group ${record.wbs_id}`,
    task: {
      ...BLANK_TASK,
      code: record.task_code ?? "",
      name: record.task_name ?? "",
      planned: plannedPeriod(
        parseDate(record.target_start_date || record.early_start_date),
        parseDate(record.target_end_date || record.early_end_date),
      ),
      actual: actualPeriod(parseDate(record.act_start_date), parseDate(record.act_end_date)),
    },
  }));
  return { format: "Primavera XER", tasks: toOutline([...groups, ...activities]), warnings: [] };
}
