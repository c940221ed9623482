import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import ExcelJS from "exceljs";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { applyOData, fieldProperties } from "@/core/bcf/api/odata";
import { parseDate as parseBcfDate } from "@/core/bcf/values";
import { compilePattern } from "@/core/ids/pattern";
import { readIds } from "@/core/ids/read-ids";
import { filterFromQuery, filterToQuery } from "@/core/issues/filter-query";
import { DEFAULT_LIMITS as limits } from "@/core/limits";
import { parseSearchQuery } from "@/core/objects/search-query";
import { findDateOrder } from "@/core/schedule/read/date-order";
import { isPlausibleTime, parseDate } from "@/core/schedule/read/dates";
import { parseDuration } from "@/core/schedule/read/durations";
import { summariseReading } from "@/core/schedule/read/reading";
import { readXml } from "@/core/xml/read-xml";
import { BackupFile } from "@/server/features/backup/backup-file";
import { tableEntry } from "@/server/features/backup/backup-format";
import { rewriteBcfFile } from "@/server/features/bcf/rewrite-file";
import {
  bcfOf,
  commentXml,
  guid,
  markupXml,
  PNG,
  pointXml,
  viewXml,
  zipOf,
} from "@/server/features/bcf/testing/example-file";
import { damagedBytes, damagedText, fuzz } from "@/server/testing/fuzz";
import { scratchDirectory } from "@/server/testing/scratch";
import { checkFile } from "./checks/check-file";
import { readIfcBytes } from "./ifc/ifc-bytes";
import { StepFile } from "./ifc/step/step-file";
import { TinyIfc } from "./ifc/testing/tiny-ifc";
import { readSchedule } from "./schedule/read-schedule";

const folder = scratchDirectory();

function saved(content: string | Uint8Array) {
  writeFileSync(join(folder, "input"), content);
  return join(folder, "input");
}

/** A sound zip in which one text is damaged. */
const damagedParts = (parts: Record<string, Uint8Array>, names = Object.keys(parts)) =>
  fc.oneof(...names.map((name) => damagedText([strFromU8(parts[name])]).map((text) => ({ [name]: text }))));

const ifc = new TinyIfc();
const wall = ifc.product({ name: "T\\X2\\00FC\\X0\\r ''A''" });
ifc.properties(wall, "IFCPROPERTYSINGLEVALUE('Height',$,IFCLENGTHMEASURE(2.5),$)");
ifc.assembly("Whole", [wall]);

const IDS = `<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <info><title>Walls</title></info><specifications><specification name="Height" ifcVersion="IFC4">
  <applicability minOccurs="1"><entity><name><simpleValue>IFCWALL</simpleValue></name></entity></applicability>
  <requirements><property dataType="IFCLENGTHMEASURE"><propertySet><xs:restriction base="xs:string">
  <xs:pattern value="D[a-z]{1,9}"/><xs:maxLength value="8"/></xs:restriction></propertySet>
  <baseName><simpleValue>Height</simpleValue></baseName><value><xs:restriction base="xs:double">
  <xs:minInclusive value="2.1"/></xs:restriction></value></property></requirements></specification></specifications></ids>`;

describe("damaged input gives a result or a message, and never a fault or a hang:", () => {
  it("STEP", () =>
    fuzz(damagedText([ifc.text()]), 300, (text) => {
      const file = new StepFile(Buffer.from(text));
      for (let row = 0; row < file.index.count; row++) file.entity(row);
    }));

  it("a whole IFC file, verified and validated", () => {
    const ids = readIds(Buffer.from(IDS), limits.xmlDepth);
    return fuzz(damagedText([ifc.text()]), 12, (text) => checkFile({ input: saved(text), modelId: "m", ids, limits }));
  });

  it("a zipped IFC file", () =>
    fuzz(damagedBytes(zipOf({ "a/model.ifc": ifc.text() })), 100, (bytes) => readIfcBytes(saved(bytes), 2 ** 20)));

  it("XML", () => {
    const seed =
      '<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE a><a x:b="1"><!-- c --><d>&#50;&amp;<![CDATA[3]]></d></a>';
    return fuzz(damagedText([seed]), 200, (text) => readXml(Buffer.from(text), limits.xmlDepth).descendants("d"));
  });

  it("IDS", () => fuzz(damagedText([IDS]), 200, (text) => readIds(Buffer.from(text), limits.xmlDepth)));

  it("an IDS pattern", () =>
    fuzz(
      damagedText(["(EF|Ss)_\\d{2,4}(_[0-9A-F-[C]])*", "\\p{Lu}\\P{IsBasicLatin}?[^a-z\\-]+.\\i\\c{3,}"]),
      400,
      (text) => ["", "EF_25_1", "É😀"].map(compilePattern(text)),
    ));

  const bcf = bcfOf(
    [
      markupXml(1, {
        inside: "<Index>3</Index><DueDate>2024-05-01</DueDate>",
        after: commentXml(9, "Seen", "2024-03-02T08:00:00Z"),
      }),
    ],
    {
      [`${guid(1)}/viewpoint.bcfv`]: viewXml({ more: pointXml([0, 0, 1.5]) }),
      [`${guid(1)}/snagline.json`]: JSON.stringify({ version: 1, viewpoints: { [guid(5)]: { date: 1_700_000_000 } } }),
      [`${guid(1)}/snapshot.png`]: PNG,
    },
  );
  const rewrite = (bytes: Uint8Array) => rewriteBcfFile(saved(bytes), join(folder, "out.bcf"), "3.0", limits);

  it("a BCF file's zip", () => fuzz(damagedBytes(bcf), 60, rewrite));

  it("a BCF file's topics", () => {
    const parts = unzipSync(bcf);
    return fuzz(damagedParts(parts), 150, (changed) => rewrite(zipOf({ ...parts, ...changed })));
  });

  it("an OData query", () => {
    const items = [
      { title: "Duct", labels: ["a"], date: new Date(0), index: 1 },
      { title: null, labels: [], date: null, index: 2 },
    ];
    const properties = fieldProperties<(typeof items)[number]>("title", "labels", "date", "index");
    const filters = damagedText([
      "not (index ge 1 and contains(tolower(title),'d''x')) or labels/any(l:l in ('a','b'))",
      "date lt 2024-03-01T10:00:00+01:00 or date eq datetime'2024-03-01T10:00:00'",
    ]);
    const queries = fc.oneof(
      fc.record({ $filter: filters }),
      fc.record({ $orderby: damagedText(["title desc,index"]), $top: damagedText(["10"]) }),
    );
    return fuzz(queries, 400, (query) => applyOData(items, query, properties));
  });

  async function schedule(content: string | Uint8Array) {
    const reading = await readSchedule({ input: saved(content), options: {}, limits });
    expect(reading.tasks.every(({ level }) => Number.isSafeInteger(level))).toBe(true);
    return summariseReading(reading);
  }

  it.each([
    ["CSV", 'ID,Name (long),Start,Duration,Outline level\n1,"Dig, deep",2026-03-02,5d,1\n2,Pour,13/03/2026 8:00,2 w,2'],
    [
      "XER",
      "ERMHDR\n%T\tPROJWBS\n%F\twbs_id\tparent_wbs_id\n%R\t1\t1\n%T\tTASK\n%F\twbs_id\ttarget_start_date\n%R\t1\t2026-03-02 08:00\n%E",
    ],
    ["XML", "<Project><Tasks><Task><OutlineLevel>1</OutlineLevel><Start>2026-03-02</Start></Task></Tasks></Project>"],
    [
      "IFC",
      "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCTASK('a',$,'Dig',$,$,'1',$,$,$,.F.,$,#3,$);#2=IFCRELNESTS('c',$,$,$,#1,(#4));#3=IFCTASKTIME($,$,$,$,'P5D','2026-03-02T08:00:00');#4=IFCTASK('b');ENDSEC;END-ISO-10303-21;",
    ],
  ])("a schedule in %s", (_, seed) => fuzz(damagedText([seed]), 80, schedule));

  it("a schedule in XLSX", async () => {
    const book = new ExcelJS.Workbook();
    book.addWorksheet("Plan").addRows([
      ["Name", "Start"],
      ["Dig", new Date("2026-03-02")],
      ["", 46_090],
    ]);
    book.worksheets[0].mergeCells("A2:A3");
    const bytes = new Uint8Array(await book.xlsx.writeBuffer());
    const parts = unzipSync(bytes);
    const names = Object.keys(parts).filter((name) => /^xl.*(sheet1|workbook|styles|Strings)/.test(name));
    await fuzz(damagedParts(parts, names), 80, (changed) => schedule(zipOf({ ...parts, ...changed })));
    await fuzz(damagedBytes(bytes), 40, schedule);
  });

  it("a date or a duration", () =>
    fuzz(
      damagedText(["2026-03-02T08:00:00.5+01:00", "mar. 3 juin 26 8:15 pm", "46090,5", "P1Y5DT8.5H", "2 days 4 hrs"]),
      400,
      (text) => {
        const moment = parseDate(text, "dmy");
        expect(!moment || isPlausibleTime(moment.time)).toBe(true);
        expect(parseDuration(text) ?? 0).toBeGreaterThanOrEqual(0);
        expect(parseBcfDate(text)?.getTime()).not.toBeNaN();
        findDateOrder([text]);
      },
    ));

  it("a search", () =>
    fuzz(damagedText(['FireRating = EI60 "fire door" Tür']), 200, (text) =>
      expect(parseSearchQuery(text).words).not.toContain(""),
    ));

  it("a filter in a link", () =>
    fuzz(damagedText(["status=Open&status=In+progress&text=a%20b&overdue=1&dueBefore=2026-03-02"]), 200, (text) => {
      const query = filterToQuery(filterFromQuery(text));
      expect(filterToQuery(filterFromQuery(query))).toBe(query);
    }));

  it("a backup", async () => {
    const tables = [{ name: "User", columns: ["id", "name"], rows: 1 }];
    const index = { version: 1, createdAt: "2026-03-02", migrations: [{ name: "0", checksum: "a" }], tables, jobs: [] };
    const parts = unzipSync(zipOf({ "backup.json": JSON.stringify(index), [tableEntry("User")]: "1\tCoordinator\n" }));
    async function read(bytes: Uint8Array) {
      const file = await BackupFile.open(saved(bytes));
      try {
        await file.readIndex();
        await finished((await file.read(tableEntry("User"))).resume());
      } finally {
        file.close();
      }
    }
    await fuzz(damagedBytes(zipOf(parts)), 100, read);
    await fuzz(damagedParts(parts, ["backup.json"]), 50, (changed) => read(zipOf({ ...parts, ...changed })));
  });
});
