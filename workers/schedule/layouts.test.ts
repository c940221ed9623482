import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DEFAULT_LIMITS } from "@/core/limits";
import { inEnglish } from "@/core/messages/message";
import { summariseReading } from "@/core/schedule/read/reading";
import { scratchDirectory } from "@/server/testing/scratch";
import { readSchedule } from "./read-schedule";

const scratch = join(scratchDirectory(), "schedule");

async function read(input: string, options = {}) {
  const reading = await readSchedule({ input, options, limits: DEFAULT_LIMITS });
  return { ...reading, warnings: reading.warnings.map(inEnglish) };
}

const summaryOf = async (name: string, options = {}) =>
  summariseReading(await read(join(import.meta.dirname, "testing", name), options));
const seconds = (text: string) => Date.parse(`${text}Z`) / 1000;

async function readLines(...lines: string[]) {
  await writeFile(scratch, lines.join("\n"));
  return read(scratch);
}

const PLANNED = { start: seconds("2026-03-02T00:00"), finish: seconds("2026-03-20T23:59:59") };
const ACTUAL = { start: seconds("2026-04-06T00:00"), finish: seconds("2026-04-24T23:59:59") };

it.each([
  ["unknown-date-column.csv", "2026-03-02", "2026-03-20", []],
  ["planned-and-actual.csv", "2026-03-02", "2026-03-20", []],
  ["two-row-header.csv", "2026-03-02", "2026-03-20", []],
  ["duration-unit-in-heading.csv", "2026-03-02", "2026-03-22", []],
  ["duration-in-months.csv", "2026-03-02", "2026-04-30", []],
  ["clock-spelling.csv", "2026-03-16", "2026-03-20", []],
  ["gantt-header.xlsx", "2026-03-02", "2026-04-17", []],
  ["hidden-sheet.xlsx", "2026-03-02", "2026-03-20", ["These sheets hold dates, and were not read: Old."]],
  ["second-sheet.xlsx", "2026-03-02", "2026-05-22", ["These sheets were read as one schedule: Block A, Block B."]],
  ["inactive-task.xml", "2026-03-02", "2026-03-20", ["1 inactive task was left out: Dropped annexe."]],
])("%s runs from %s to %s", async (name, start, finish, warnings) =>
  expect(await summaryOf(name)).toMatchObject({ start, finish, warnings }),
);

it("dates that may have their year first are asked about", async () => {
  expect(await summaryOf("year-first.csv")).toMatchObject({ tasks: 0, table: { unclearOrders: ["dmy", "ymd"] } });
  expect(await summaryOf("year-first.csv", { dateOrder: "ymd" })).toMatchObject({
    start: "2026-04-13",
    finish: "2026-06-19",
  });
});

it("one sheet can be chosen, even a hidden one", async () => {
  expect(await summaryOf("hidden-sheet.xlsx", { sheet: "Old" })).toMatchObject({
    start: "2025-03-03",
    warnings: [],
    table: { sheets: ["Old", "Now"] },
  });
  await expect(summaryOf("hidden-sheet.xlsx", { sheet: "Next" })).rejects.toThrow(/no sheet of tasks called "Next"/);
});

describe("headings", () => {
  it.each([
    "Nombre de tarea,Comienzo,Fin",
    "Vorgang,Starttermin,Fertigstellungstermin",
    "Tâche,Date de début,Date de fin",
    "Attività,Data inizio,Data fine",
    "Taak,Begindatum,Einddatum",
    "Задача,Дата начала,Дата окончания",
    "任务名称,开始时间,完成时间",
    "작업명,시작일,종료일",
    "Task,Start (yyyy-mm-dd),Completion date",
  ])("%s are known", async (header) =>
    expect(await readLines(header, "Dig,2026-03-02,2026-03-20")).toMatchObject({
      tasks: [{ name: "Dig", planned: PLANNED }],
      warnings: [],
    }),
  );

  it.each([
    ["Vorgang,Anfang (Ist),Ende (Ist),Anfang (Soll),Ende (Soll)"],
    ["Tarea,Comienzo real,Fin real,Comienzo,Fin"],
    ["Tâche,Début réel,Fin réelle,Début prévu,Fin prévue"],
    ["Task,Start - actual,Finish - actual,Baseline start,Baseline finish"],
    ["Vorgang,Ist,,Soll,", ",Beginn,Ende,Beginn,Ende"],
    ["Programme", ",Actual dates,Actual dates,Planned dates,Planned dates", "Task,Start,Finish,Start,Finish"],
  ])("%s tell the plan from what happened", async (...header) =>
    expect(await readLines(...header, "Dig,2026-04-06,2026-04-24,2026-03-02,2026-03-20")).toMatchObject({
      tasks: [{ name: "Dig", planned: PLANNED, actual: ACTUAL }],
      warnings: [],
    }),
  );

  it("may have Start and Finish above Actual and Planned", async () => {
    const header = ["Task,Start,,Finish,", ",Actual,Planned,Actual,Planned"];
    const { tasks } = await readLines(...header, "Dig,2026-04-06,2026-03-02,2026-04-24,2026-03-20");
    expect(tasks).toMatchObject([{ planned: PLANNED, actual: ACTUAL }]);
  });

  it.each([
    ["Task,Start,Forecast finish", '"Forecast finish"'],
    ["Task,Start,Handover", '"Handover"'],
    ["Task,Start (toteutunut),Start (suunniteltu)", '"Start (suunniteltu)"'],
  ])("%s leave dates unused, with a warning", async (header, column) =>
    expect((await readLines(header, "Dig,2026-03-02,2026-03-20")).warnings).toEqual([
      `These columns hold dates, and were not used: ${column}.`,
    ]),
  );

  it.each([
    ["Dauer [Wochen]", "3", "2026-03-22", []],
    ["Duration in hours", "48", "2026-03-03", []],
    ["Durée (en mois)", "1", "2026-03-31", []],
    ["Duration (weeks)", "2d", "2026-03-03", []],
    ["Duration (working days)", "3", "2026-03-04", ["1 duration was taken as calendar days."]],
    ["Duration (shifts)", "3", "2026-03-04", ["1 duration was taken as calendar days."]],
  ])("give the unit of a duration: %s", async (heading, value, finish, warnings) => {
    const reading = await readLines(`Task,Start,${heading}`, `Dig,2026-03-02,${value}`);
    expect(summariseReading(reading)).toMatchObject({ finish, warnings });
  });

  it("may have a row of units below, and a title above that is no label", async () => {
    const reading = await readLines("Actual", "Task,Start,Duration", "-,date,[weeks]", "Dig,2026-03-02,3");
    expect(summariseReading(reading)).toMatchObject({ tasks: 1, finish: "2026-03-22", warnings: [] });
    expect((await readLines("Actual", "Task,Start,Finish", "Dig,2026-03-02,2026-03-20")).tasks).toMatchObject([
      { planned: PLANNED },
    ]);
  });

  it("of a bar chart may have a row of week numbers below, and be in any language", async () => {
    const rows = [",,,10,11", "Dig,2026-03-02,2026-03-20,x,x"];
    expect((await readLines("Task,Start,Finish,2 Mar 2026,9 Mar 2026", ...rows)).tasks).toMatchObject([
      { planned: PLANNED },
    ]);
    const { table } = await readLines("Feladat,Kezdés,Befejezés,2 Mar 2026,9 Mar 2026", ...rows);
    expect(table?.headings[1]).toBe("Kezdés");
  });
});

it.each([
  ["Active", "Yes", "No"],
  ["Status", "0", "Cancelled"],
])("a row that is inactive by its column %s is left out", async (heading, on, off) =>
  expect(await readLines(`${heading},Name,Start`, `${on},Dig,2026-03-02`, `${off},Annexe,2026-09-30`)).toMatchObject({
    tasks: [{ name: "Dig" }],
    warnings: ["1 inactive task was left out: Annexe."],
  }),
);
