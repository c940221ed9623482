import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import ExcelJS from "exceljs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { DEFAULT_LIMITS } from "@/core/limits";
import { inEnglish } from "@/core/messages/message";
import { summariseReading } from "@/core/schedule/read/reading";
import { corpusPath, describeCorpus } from "@/server/testing/corpus";
import { runCli } from "@/server/testing/run-cli";
import { scratchDirectory } from "@/server/testing/scratch";
import { readSchedule } from "./read-schedule";

const input = join(scratchDirectory(), "schedule");
const [WALL, DOOR] = ["0Wall".padEnd(22, "0"), "0Door".padEnd(22, "0")];
const ROWS = [
  ["ID", "Task name", "Start date", "Finish", "Task type", "GlobalIds"],
  ["007", "Wände mauern, außen", "2026-03-02", "2026-03-20", "Construct", `${WALL} ${DOOR}`],
  ["A20", "Gerüst für die Südseite", "2026-03-16", "2026-04-03", "Temporary", ""],
];
const csv = (rows = ROWS, separator = ",", end = "\n") =>
  rows.map((row) => row.map((cell) => `"${cell}"`).join(separator)).join(end);
const seconds = (text: string) => Date.parse(`${text}Z`) / 1000;

async function read(content: string | Uint8Array, options = {}, limits = DEFAULT_LIMITS) {
  await writeFile(input, content);
  return readSchedule({ input, options, limits });
}

async function workbook(date1904 = false) {
  const book = new ExcelJS.Workbook();
  book.properties.date1904 = date1904;
  book.addWorksheet("Notes").addRow(["See the next sheet"]);
  const typed = ROWS.map((row) => row.map((cell) => (/^\d{4}-/.test(cell) ? new Date(cell) : cell)));
  book.addWorksheet("Plan").addRows([["Programme"], [], ...typed]);
  return new Uint8Array(await book.xlsx.writeBuffer());
}

async function editedWorkbook(edit: (sheet: string) => string) {
  const parts = unzipSync(await workbook());
  return zipSync({ ...parts, "xl/worksheets/sheet2.xml": strToU8(edit(strFromU8(parts["xl/worksheets/sheet2.xml"]))) });
}

async function mergedWorkbook() {
  const sheet = new ExcelJS.Workbook().addWorksheet("Plan");
  sheet.addRows([ROWS[0], ROWS[1].with(5, WALL), ROWS[1].with(5, DOOR), ROWS[2]]);
  for (const column of "ABCDE") sheet.mergeCells(`${column}2:${column}3`);
  sheet.getCell("B2").value = { richText: [{ text: "Wände " }, { text: "mauern, außen", font: { bold: true } }] };
  return new Uint8Array(await sheet.workbook.xlsx.writeBuffer());
}

const WHOLE_SHEET_RULE = '<dataValidations><dataValidation type="date" sqref="A1:XFD1048576"/></dataValidations>';

const step = (data: string, schema = "IFC4") =>
  `ISO-10303-21;HEADER;FILE_SCHEMA(('${schema}'));ENDSEC;DATA;${data}ENDSEC;END-ISO-10303-21;`;

describe("a table", () => {
  it.each([
    ["plain", async () => csv()],
    [
      "semicolons, a title and empty rows",
      async () => `sep=;\r\n${csv([["Programme, week 9"], [], ROWS[0], ["", ""], ...ROWS.slice(1)], ";", "\r\n")}`,
    ],
    ["tabs in UTF-16", async () => iconv.encode(csv(ROWS, "\t"), "utf-16")],
    ["a Windows code page", async () => iconv.encode(csv(), "windows-1252")],
    ["American dates", async () => csv().replace(/(\d{4})-(\d\d)-(\d\d)/g, "$2/$3/$1")],
    ["a row for each object", async () => csv([ROWS[0], ROWS[1].with(5, WALL), ROWS[2], ROWS[1].with(5, DOOR)])],
    ["a workbook", workbook],
    ["a workbook that counts days from 1904", () => workbook(true)],
    ["a workbook with merged cells and bold words", mergedWorkbook],
    [
      "a workbook with a rule for every cell",
      () => editedWorkbook((xml) => xml.replace("</sheetData>", `$&${WHOLE_SHEET_RULE}`)),
    ],
  ])("gives the same tasks as %s", async (_title, make) => {
    expect((await read(await make())).tasks).toMatchObject([
      {
        code: "007",
        name: ROWS[1][1],
        kind: "build",
        globalIds: [WALL, DOOR],
        planned: { start: seconds("2026-03-02T00:00"), finish: seconds("2026-03-20T23:59:59") },
      },
      { code: "A20", name: ROWS[2][1], kind: "temporary", globalIds: [] },
    ]);
  });

  it("names what it cannot read, and ends a task by its duration", async () => {
    const { tasks, warnings } = await read("Name,Start,Duration\nDig,2026-03-02,5d\nPour,next week,2d");
    expect(tasks[0].planned?.finish).toBe(seconds("2026-03-06T23:59:59"));
    expect(warnings.map(inEnglish)).toEqual([
      '1 value could not be read: "next week" in row 3.',
      "1 task has no usable dates: Pour.",
    ]);
  });

  it("asks about day and month on the command line, and takes the answer", async () => {
    await writeFile(input, "Name,Start,Finish\nDig,07/01/23,10/01/23");
    expect(await runCli(["schedule", input])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/07\/01\/23 is ambiguous/),
    });
    const { stdout } = await runCli(["schedule", input, "--date-order", "mdy", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ tasks: 1, linkedObjects: 0, start: "2023-07-01", finish: "2023-10-01" });
  });
});

const IFC_2X3 = step(
  `#1=IFCWALL('${WALL}');#2=IFCTASK('a',$,'Strip out',$,'Demolition','10');#3=IFCTASK('b',$,'Walls',$,'Demolition','11');
  #4=IFCRELNESTS('c',$,$,$,#2,(#3));#5=IFCRELASSIGNSTOPROCESS('d',$,$,$,(#1,#6),$,#3,$);#6=IFCLABORRESOURCE('e');
  #7=IFCCALENDARDATE(2,3,2026);#8=IFCDATEANDTIME(#9,#10);#9=IFCCALENDARDATE(4,3,2026);#10=IFCLOCALTIME(16,$);
  #11=IFCSCHEDULETIMECONTROL('f',$,$,$,$,$,$,$,#7,$,$,$,#8);#12=IFCRELASSIGNSTASKS('g',$,$,$,(#2),$,$,#11);`,
  "IFC2X3",
);

it("an IFC 2x3 task has its parent's times and its products, but not its resources", async () => {
  const planned = { start: seconds("2026-03-02T00:00"), finish: seconds("2026-03-04T16:00") };
  expect((await read(IFC_2X3)).tasks[1]).toMatchObject({
    code: "11",
    level: 1,
    kind: "demolish",
    globalIds: [WALL],
    planned,
  });
});

describe("a file that cannot be used", () => {
  it.each([
    ["", /empty/],
    ["just some words", /No row names the columns/],
    ["ERMHDR\t8\n%T\tTASK\n", /cut short/],
    ["<html/>", /neither MS Project nor Primavera/],
    ['<!DOCTYPE a [<!ENTITY b "c">]><Project/>', /entities/],
    [step("#1=IFCWALL('a');"), /no tasks/],
    [zipSync({ "xl/workbook.xml": new Uint8Array(2 ** 21) }), /limit of 1 MB/],
  ])("is refused with its cause (%#)", (content, message) =>
    expect(read(content, {}, { ...DEFAULT_LIMITS, scheduleBytes: 2 ** 20 })).rejects.toThrow(message),
  );

  it.each([
    ["entities", (xml) => xml.replace("<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]>$&'), /sheet2.xml.*entities/],
    ["deep nesting", (xml) => xml.replace("<sheetData>", "<a>".repeat(100)), /limit of 100 levels/],
    ["a row far past the last", (xml) => xml.replace('<row r="5"', '<row r="4000000000"'), /limit of 1,048,576 rows/],
  ])("is refused if it is a workbook with %s", async (_, edit, message) =>
    expect(read(await editedWorkbook(edit))).rejects.toThrow(message),
  );

  it("is refused if it has more rows than a spreadsheet, even empty ones", () =>
    expect(read(csv() + "\n".repeat(2 ** 20))).rejects.toThrow(/limit of 1,048,576 rows/));
});

describeCorpus("schedules from other tools", () => {
  it.each([
    ["ifc/4d/mad_scientist_212.ifc", { tasks: 43, start: "2021-05-03" }],
    ["ifc/4d/construction-scheduling-task.ifc", { tasks: 8, start: "2010-09-20" }],
    ["schedules/schedule-only-apartments.ifc", { tasks: 260, linkedObjects: 0, start: "2027-03-01" }],
    ["schedules/Schependomlaan-MSProject.xml", { tasks: 157, linkedObjects: 0, finish: "2015-12-17" }],
    ["schedules/Schependomlaan-eventlog-planned.csv", { linkedObjects: 3505, start: "2015-02-26", warnings: [] }],
    ["schedules/construction_schedule.csv", { tasks: 0, table: { unclearDate: "07/01/23" } }],
    ["schedules/P6-EC00850_V2.xml", { format: "Primavera XML", start: "2021-05-03" }],
    [
      "schedules/P6-small-PredecessorCalendar.xer",
      { format: "Primavera XER", tasks: 1, start: "2019-06-10", finish: "2019-06-12" },
    ],
  ])("%s is read", async (path, expected) => {
    expect(
      summariseReading(await readSchedule({ input: corpusPath(path), options: {}, limits: DEFAULT_LIMITS })),
    ).toMatchObject(expected);
  });
});
