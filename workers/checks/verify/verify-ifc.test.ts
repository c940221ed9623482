import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "@/core/errors";
import { corpusPath, describeCorpus } from "@/server/testing/corpus";
import { renumbered, TinyIfc } from "@/workers/ifc/testing/tiny-ifc";
import { sampleGlobalId } from "@/workers/sample/sample-building";
import { openWithoutGeometry } from "../testing/open";
import { MOST_KEPT_OF_A_CAUSE } from "./findings";
import { verifyIfc } from "./verify-ifc";

const WALL = sampleGlobalId("Wall");
const verify = (text: string | Buffer) => verifyIfc(openWithoutGeometry(text), { modelId: "m", skipped: [] });
const counts = (text: string | Buffer) =>
  Object.fromEntries(
    verify(text)
      .rules.filter(({ found }) => found > 0)
      .map(({ rule, found }) => [rule, found]),
  );

function sound(addMore = (_ifc: TinyIfc) => {}) {
  const ifc = new TinyIfc();
  const wall = ifc.product({ name: "Wall" });
  ifc.opening(wall, { name: "Hole" });
  ifc.properties(wall, "IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('It''s \\X2\\00E9\\X0\\ a\\\\b'),$)");
  addMore(ifc);
  const project = /(#\d+)=IFCPROJECT/.exec(ifc.text())[1];
  ifc.rooted("IFCRELAGGREGATES", `$,$,${project},(${ifc.storey})`);
  return ifc.text();
}

test("a sound file has no findings, however it is laid out", () => {
  expect(verify(sound()).results).toEqual([]);
  expect(verify(sound().replaceAll(",", " , /* a, b */\r\n ")).results).toEqual([]);
  expect(counts(sound((ifc) => ifc.add("IFCMATERIALLAYERWITHOFFSETS($,1.,$,$,$,$,$,.AXIS1.,(0.,0.))")))).toEqual({});
});

test.each([
  ["STEP syntax", "It''s", "It's", /apostrophe/],
  ["STEP syntax", "a\\\\b", "a\\b", /backslash/],
  ["STEP syntax", "(0.,0.,1.)", "(0. 0.,1.)", /cannot be read from “0\.,1\.\)\)”/],
  ["STEP syntax", "(0.,0.,1.)", "(0.,0.,1E-5)", /cannot be read from “E-5/],
  ["STEP syntax", "(0.,0.,1.))", "(0.,0.,1.)", /ends too soon/],
  ["Unknown entity", "IFCDIRECTION", "IFCHEADING", /IFCHEADING/],
  ["Wrong number of attributes", "'Wall',$,", "'Wall',", /8 attributes, and not 9/],
  ["Wrong type of attribute", "'Wall',$,", "'Wall',4,", /Description of IfcWall #\d+ is 4, which is no IfcText/],
  ["Wrong type of attribute", ".AREA.", ".ARIA.", /\.ARIA\., which is no IfcProfileTypeEnum/],
  ["Wrong type of attribute", "(0.,0.,1.)", "('a','b',1.)", /'a', which is no IfcReal/],
  ["Wrong type of attribute", "IFCLABEL(", "IFCINTEGER(", /no IfcInteger/],
  ["Wrong type of attribute", "IFCLABEL(", "IFCWORDS(", /no IfcValue/],
  ["Wrong type of attribute", ".AREA.,$,$", ".AREA.,$,#1", /is IfcCartesianPoint #1, which is no IfcAxis2Placement2D/],
  ["Missing attribute", "'Fire'", "$", /has no Name/],
  ["Dangling reference", ".AREA.,$,$", ".AREA.,$,#999", /refers to #999/],
])("%s: %s written as %s is found at its line, and on its object", (rule, right, wrong, message) => {
  const text = sound().replace(right, () => wrong);
  const line =
    sound()
      .split("\n")
      .findIndex((each) => each.includes(right)) + 1;
  const objects = [{ modelId: "m", key: WALL, name: "Wall", type: "IfcWall" }];
  for (const lineEnd of ["\n", "\r\n", "\r"]) {
    expect(verify(text.replaceAll("\n", lineEnd)).results).toMatchObject([
      { rule, line, objects, message: expect.stringMatching(message) },
    ]);
  }
});

test("GlobalIds, entity numbers, the header and the spatial structure are checked", () => {
  expect(counts(sound().replace(WALL, `4${WALL.slice(1)}`))).toEqual({ "Malformed GlobalId": 1 });
  expect(counts(sound().replace(/IFCRELVOIDSELEMENT\('[^']+/, () => `IFCRELVOIDSELEMENT('${WALL}`))).toEqual({
    "Repeated GlobalId": 1,
  });
  expect(counts(sound().replace(/#1=.*\n/, "$&$&"))).toEqual({ "STEP syntax": 1 });
  expect(
    counts(
      sound()
        .replace(/FILE_NAME.*\n/, "")
        .replace("END-ISO-10303-21;", ""),
    ),
  ).toEqual({ "STEP syntax": 2 });
  const outside = (relation: RegExp) =>
    verify(sound().replace(relation, "")).results.map(({ rule, objects }) => `${rule}: ${objects[0].name}`);
  expect(outside(/#\d+=IFCRELCONTAINED.*/)).toEqual([
    "Outside the spatial structure: Wall",
    "Outside the spatial structure: Hole",
  ]);
  expect(outside(/#\d+=IFCRELAGGREGATES.*/)).toEqual(["Outside the spatial structure: Ground"]);
});

test("a draft release is not held against the final one", () => {
  const text = sound()
    .replace("'IFC4'", "'IFC4X3_RC1'")
    .replace("'Wall',$,", "'Wall',")
    .replace(".AREA.,$,$", ".AREA.,$,#999");
  expect(counts(text)).toEqual({ "Unknown schema": 1, "Dangling reference": 1 });
});

test("a finding keeps its id in a file with other numbers and lines", () => {
  const text = sound().replaceAll(".AREA.", ".ARIA.");
  const idsIn = (each: string) => new Set(verify(each).results.map(({ id }) => id));
  expect(idsIn(text).size).toBe(2);
  expect(idsIn(renumbered(text))).toEqual(idsIn(text));
});

test("a mistake that is made everywhere is counted, and does not hide another", () => {
  const { results, rules } = verify(
    sound((ifc) => {
      for (let count = 0; count < 2000; count++) ifc.add("IFCDIRECTION($)");
      ifc.add("IFCMATERIAL($,$,$)");
    }),
  );
  expect(rules).toContainEqual({ rule: "Missing attribute", found: 2001, omitted: 2000 - MOST_KEPT_OF_A_CAUSE });
  expect(results.at(-1).message).toMatch(/IfcMaterial/);
  expect(new Set(results.map(({ id }) => id)).size).toBe(results.length);
});

test("damage of any kind ends in findings or in a refusal, never in a crash", () => {
  const text = sound();
  const damage = fc.tuple(
    fc.nat(text.length),
    fc.nat(4),
    fc.string({ unit: fc.constantFrom(..."()',.#$*\"\\/-1EA "), maxLength: 4 }),
  );
  fc.assert(
    fc.property(fc.array(damage, { minLength: 1, maxLength: 4 }), (edits) => {
      const damaged = edits.reduce(
        (each, [at, length, put]) => each.slice(0, at) + put + each.slice(at + length),
        text,
      );
      try {
        const { results } = verify(damaged);
        expect(new Set(results.map(({ id }) => id)).size).toBe(results.length);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

describeCorpus("third-party models", () => {
  test.each([
    ["buildings/Office_A_20110811.ifc", {}],
    ["buildings/Revit2026_IFC4X3_feet.ifc", {}],
    ["fed-pcert/Building-Architecture.ifc", {}],
    ["buildings/AC20-FZK-Haus.ifc", { "Missing attribute": 5 }],
    ["buildings/Allplan-Smiley-West.ifc", { "Unknown schema": 1, "Repeated GlobalId": 1 }],
  ])("%s has only the findings that it deserves", (name, expected) => {
    expect(counts(readFileSync(corpusPath("ifc", name)))).toEqual(expected);
  });
});
