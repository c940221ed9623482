import { guid, markupXml } from "@/server/features/bcf/testing/example-file";
import { type BombEntry, bombZip, type Content, chunksOf } from "./bomb";

export interface HostileFile {
  readonly title: string;
  readonly kind: "ifc" | "bcf" | "schedule" | "ids";
  make(): Buffer;
  /** In the refusal, or in the result of a file that does no harm. */
  readonly expected: RegExp;
}

const LAUGHS = `<!DOCTYPE a [<!ENTITY e0 "ha">${Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("")}]><a>&e9;</a>`;
const EXTERNAL = '<!DOCTYPE a [<!ENTITY e SYSTEM "beside.txt">]><a>&e;</a>';
const LINKS = '<Relationships><Relationship Id="s" Target="sheet.xml"/></Relationships>';
const HEADER =
  '<row><c t="str"><v>Name</v></c><c t="str"><v>Start</v></c></row><row><c><v>1</v></c><c><v>46090</v></c></row>';

const plain = (...content: Content): Buffer => Buffer.concat([...chunksOf(content)]);
const many = (count: number, entry: (number: number) => BombEntry): BombEntry[] =>
  Array.from({ length: count }, (_, number) => entry(number));
const topic = (number: number, content: Content, claimedBytes?: number): BombEntry => ({
  name: `${guid(number)}/markup.bcf`,
  content,
  claimedBytes,
});
const workbook = (content: Content, claimedBytes?: number): Buffer =>
  bombZip([
    { name: "xl/workbook.xml", content: ['<workbook><sheets><sheet r:id="s"/></sheets></workbook>'] },
    { name: "xl/_rels/workbook.xml.rels", content: [LINKS] },
    { name: "xl/sheet.xml", content, claimedBytes },
  ]);
const ifcZip = (claimedBytes?: number): Buffer =>
  bombZip([{ name: "a.ifc", content: ["ISO-10303-21;", [" ", 2100]], claimedBytes }]);

type Case = readonly [title: string, make: () => Buffer, expected: RegExp];

/** The same XML in each place that takes any. */
function xmlCases(wrap: (content: Content) => Buffer): Case[] {
  return [
    ["a billion entities", () => wrap([LAUGHS]), /entities/],
    ["an entity that names a file", () => wrap([EXTERNAL]), /entities/],
    ["XML a million levels deep", () => wrap([["<a>", 3]]), /limit of 100 levels/],
  ];
}

const inMarkup = (...content: Content): Buffer => bombZip([topic(1, ["<Markup>", ...content, "</Markup>"])]);

const CASES: Record<HostileFile["kind"], Case[]> = {
  ifc: [
    ["a zip of 2.1 GB unpacked", () => ifcZip(), /limit of 2 GB/],
    ["the same, claiming 1 kB", () => ifcZip(1000), /limit of 2 GB/],
    ["an entry in ../", () => bombZip([{ name: "../escaped.ifc", content: ["ISO-10303-21;"] }]), /\.\.\/escaped/],
    ["60,000 entries", () => bombZip(many(60_000, (n) => ({ name: `${n}.ifc`, content: [] }))), /limit of 20,000/],
    ["ifcXML with entities", () => plain(LAUGHS), /XML/],
  ],
  bcf: [
    ["1.1 GB unpacked", () => bombZip(many(12, (n) => topic(n, [[" ", 95]]))), /limit of 1 GB/],
    ["the same, claiming 12 kB", () => bombZip(many(12, (n) => topic(n, [[" ", 95]], 1000))), /limit of 1 GB/],
    ["50,001 topics", () => bombZip(many(50_001, (n) => topic(n, []))), /limit is 50,000/],
    ["an entry of 101 MB", () => bombZip([topic(1, [[" ", 101]])]), /limit of 100 MB/],
    ["a topic in ../", () => bombZip([{ name: "../escaped/markup.bcf", content: [markupXml(1)] }]), /"topics":1/],
    ...xmlCases((content) => bombZip([topic(1, content)])),
    ["25 million elements", () => inMarkup(["<a/>", 99]), /more than/],
    ["20 million attributes", () => inMarkup("<a", [' b=""', 99], "/>"), /more than/],
    ["25 million references", () => inMarkup(["&lt;", 99]), /more than/],
    ["100 million line ends", () => inMarkup(["\r", 99]), /more than/],
    ["100 million tabs in a value", () => inMarkup('<a b="', ["\t", 99], '"/>'), /more than/],
    [
      "the same, spread over 90 elements",
      () => inMarkup(...Array.from({ length: 90 }, (): Content => ['<a b="', ["\t", 1], '"/>']).flat()),
      /no Topic/,
    ],
    ["50 million control characters", () => inMarkup(["a\x01", 99]), /more than/],
  ],
  schedule: [
    ["a workbook of 201 MB unpacked", () => workbook([[" ", 201]]), /limit of 200 MB/],
    ["the same, claiming 1 kB", () => workbook([[" ", 201]], 1000), /damaged zip/],
    ["a workbook entry in ../", () => bombZip([{ name: "../escaped.xml", content: [] }]), /\.\.\/escaped/],
    ...xmlCases(workbook).map(([title, ...rest]): Case => [`a workbook with ${title}`, ...rest]),
    [
      "a workbook merged into one cell",
      () =>
        workbook([
          `<worksheet><sheetData>${HEADER}</sheetData><mergeCells><mergeCell ref="A2:XFD1048576"/></mergeCells></worksheet>`,
        ]),
      /"tasks":1/,
    ],
    [
      "a cell at the end of each row",
      () =>
        workbook(["<worksheet><sheetData>", ['<row><c r="XFD1"><v>1</v></c></row>', 9], "</sheetData></worksheet>"]),
      /limit of/,
    ],
    ...xmlCases((content) => plain(...content)),
    ["a CSV of 201 MB", () => plain(["a,b\n", 201]), /limit of 200 MB/],
    ["a CSV of 100 million empty rows", () => plain("Name,Start", ["\n", 100]), /limit of/],
    ["a CSV of 900,000 tasks", () => plain("Name,Start\n", ["a,2026-03-02\n", 11]), /limit of 100,000/],
    [
      "an XER of 20 million tasks",
      () => plain("ERMHDR\n%T\tTASK\n%F\ttask_code\n", ["%R\ta\n", 100], "%E"),
      /limit of 100,000/,
    ],
  ],
  ids: [["21 MB", () => plain("<ids>", [" ", 21]), /20 MB/], ...xmlCases((content) => plain(...content))],
};

export const HOSTILE_FILES: HostileFile[] = (["ifc", "bcf", "schedule", "ids"] as const).flatMap((kind) =>
  CASES[kind].map(([title, make, expected]) => ({ kind, title, make, expected })),
);
