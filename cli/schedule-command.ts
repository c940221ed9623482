import { type Command, InvalidArgumentError, Option } from "commander";
import { counted } from "@/core/counted";
import { UserError } from "@/core/errors";
import { TEXT_ENCODINGS } from "@/core/formats/text-encodings";
import { COLUMNS, type Column, type Mapping } from "@/core/schedule/read/columns";
import { askForDateOrder } from "@/core/schedule/read/date-order";
import { DATE_ORDERS } from "@/core/schedule/read/dates";
import type { ReadingSummary, ReadOptions } from "@/core/schedule/read/reading";
import { readLimits } from "@/server/platform/config/limits";
import { type OutputOptions, printResult } from "./output";

function parseColumns(text: string): Mapping {
  const pairs = text.split(",").map((pair) => pair.trim().split("="));
  if (pairs.some(([column, number]) => !Object.hasOwn(COLUMNS, column) || !/^[1-9]\d*$/.test(number))) {
    throw new InvalidArgumentError(
      `Write it as name=2,start=4,finish=5, with any of: ${Object.keys(COLUMNS).join(", ")}.`,
    );
  }
  return Object.fromEntries(pairs.map(([column, number]) => [column, Number(number) - 1]));
}

function requireTasks({ tasks, table }: ReadingSummary): void {
  if (tasks > 0 || !table) return;
  if (table.unclearDate) {
    throw new UserError("invalid", `The date ${askForDateOrder(table)}`);
  }
  if (table.firstRows.length === 0) throw new UserError("invalid", "The table has a header, but no tasks.");
  throw new UserError(
    "invalid",
    `No column of dates was found among ${table.headings.slice(0, 20).join(", ")}. Name them with --columns.`,
  );
}

function describe({ format, tasks, linkedObjects, start, finish, table, warnings }: ReadingSummary): string {
  const columns = Object.entries(table?.mapping ?? {}).map(
    ([column, index]) => `  ${COLUMNS[column as Column]}: ${table?.headings[index]}`,
  );
  const dates = start ? `, from ${start} to ${finish}` : "";
  return [
    `${format}: ${counted(tasks, "task")}${dates}, naming ${counted(linkedObjects, "object")}.`,
    ...columns,
    ...warnings,
  ].join("\n");
}

export function addScheduleCommand(program: Command): void {
  program
    .command("schedule")
    .description("show how a schedule is read")
    .argument("<file>", "IFC, MS Project XML, Primavera XML or XER, CSV or XLSX")
    .addOption(new Option("--date-order <order>", "for dates such as 07/01/23").choices(DATE_ORDERS))
    .addOption(new Option("--encoding <name>", "the code page of the file's text").choices(Object.keys(TEXT_ENCODINGS)))
    .option("--columns <list>", "a table's columns, counted from 1: name=2,start=4,finish=5", parseColumns)
    .option("--sheet <name>", "read only this sheet of a workbook")
    .option("--json", "print the result as one JSON object")
    .action(async (input: string, flags: OutputOptions & ReadOptions & { columns?: Mapping }) => {
      const { readSchedule } = await import("@/workers/schedule/read-schedule");
      const { summariseReading, summaryInEnglish } = await import("@/core/schedule/read/reading");
      const options = {
        dateOrder: flags.dateOrder,
        encoding: flags.encoding,
        mapping: flags.columns,
        sheet: flags.sheet,
      };
      const summary = summaryInEnglish(summariseReading(await readSchedule({ input, options, limits: readLimits() })));
      requireTasks(summary);
      printResult(flags, summary, describe(summary));
    });
}
