import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { UserError } from "@/core/errors";
import type { TextEncoding } from "@/core/formats/text-encodings";
import { StepFile } from "./step-file";
import { encodeStepText } from "./step-text";
import { STEP_FOOTER, StepWriter, stepHeader } from "./step-writer";

const wrap = (data: string) => stepHeader({ schema: "IFC4" }) + data + STEP_FOOTER;
const open = (data: string, encoding?: TextEncoding) => new StepFile(Buffer.from(wrap(data), "latin1"), encoding);
const textOf = (raw: string, encoding?: TextEncoding) => open(`#1=A('${raw}',2);`, encoding).entity(0).text(0);
const rawBytes = (text: string, encoding: string) => iconv.encode(text, encoding).toString("latin1");
const escaped = (bytes: string) =>
  bytes.replace(/\\|[\x80-\xff]/g, (byte) => `\\X\\${byte.charCodeAt(0).toString(16)}`);

describe("text", () => {
  test.each([
    ["\\X2\\04230440043E04320435043D044C\\X0\\ 1", "Уровень 1"],
    ["\\X2\\04230440043e04320435043d044c\\X0\\ 1", "Уровень 1"],
    ["\\X4\\0001F3D7\\X0\\", "🏗"],
    ["T\\X\\FCr, Stra\\S\\_e", "Tür, Straße"],
    ["\\PE\\\\S\\A\\S\\b", "Ст"],
    ["it''s C:\\\\X2\\\\a", "it's C:\\X2\\a"],
    ["the owner's door; #2", "the owner's door; #2"],
    ["wrap\r\nped", "wrapped"],
    ["a\\X\\00b", "ab"],
    ["clause \\S\\'", "clause §"],
    [`${rawBytes("Küche ", "utf8")}T\\X\\FCr`, "Küche Tür"],
  ])("%s reads as %s", (raw, text) => {
    expect(textOf(raw)).toBe(text);
  });

  test.each([
    ["utf-8", "Уровень 1, 基礎"],
    ["windows-1252", "Größe der Tür – 20 €"],
    ["windows-1251", "Первый этаж стена наружная перекрытие окно дверь лестница"],
    ["shift_jis", "1階 コンクリート 構造 プロジェクト 柱 ドア"],
  ])("%s is detected, both raw and behind escapes", (encoding, text) => {
    for (const raw of [rawBytes(text, encoding), escaped(rawBytes(text, encoding))]) expect(textOf(raw)).toBe(text);
  });

  test("a chosen encoding overrides the guess", () => {
    expect(textOf(rawBytes("Ściana", "windows-1250"), "windows-1250")).toBe("Ściana");
  });

  test("whatever is written is read back", () => {
    const texts = fc.oneof(fc.string({ unit: "grapheme" }), fc.string({ unit: fc.constantFrom(..."'\\SX20,);#/*") }));
    fc.assert(
      fc.property(texts, (text) => textOf(encodeStepText(text)) === text),
      { seed: 1, numRuns: 2000 },
    );
  });
});

test("numbers of any size are written so that they are read back", () => {
  const numbers = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0));
  const property = fc.property(numbers, (values) => {
    const writer = new StepWriter();
    writer.add("A", values);
    expect(open(writer.toString()).entity(0).numbers(0)).toEqual(values);
  });
  fc.assert(property, { seed: 1 });
});

test("comments, blanks, letter case, forward references and huge numbers change nothing", () => {
  const file = open(
    "/* it's #9; */ #7 = ifcWall\r( /* a, b */ #90000000000 , .t. ,IfcLabel ( 'x' ), ( 1 , -2.5e1 ) , * ) ;#90000000000=B(#5);",
  );
  const wall = file.first("IFCWALL");
  expect([wall.child(0).type, wall.text(1), wall.text(2), wall.numbers(3), wall.values.length]).toEqual([
    "B",
    "T",
    "x",
    [1, -25],
    5,
  ]);
  expect(wall.child(0).ref(0)).toBeUndefined();
  expect([...file.missingIds]).toEqual([5]);
});

test("a file cut anywhere in its data is refused as cut short", () => {
  const text = wrap("#1=A('a;b',(#2));\n#2=B(/* c */1.);\n");
  for (let end = 1; end < text.indexOf(STEP_FOOTER) + "ENDSEC;".length; end++) {
    expect(() => new StepFile(Buffer.from(text.slice(0, end))), text.slice(0, end)).toThrow(/cut short/);
  }
});

test("what is not an entity is refused with its line", () => {
  expect(() => open("#1=A();\n<<<<<<< HEAD\n#2=B();\n")).toThrow(/damaged at line 9/);
  expect(() => open("#1=A((1.,2.\n#2=B();\n#3=C();\n")).toThrow(/damaged at line 8/);
});

test("noise is either read or refused, and never hangs or crashes the parser", () => {
  const noise = fc.string({ unit: fc.constantFrom(..."#1=A(),;'$*./ \\S"), maxLength: 60 });
  const property = fc.property(noise, (text) => {
    try {
      const file = open(`#1=A(${text});`);
      return file.rowsWhere(() => true).every((row) => Array.isArray(file.entity(row).values));
    } catch (error) {
      return error instanceof UserError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
