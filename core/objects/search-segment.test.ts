import fc from "fast-check";
import { expect, test } from "vitest";
import { formatProperty } from "./record-values";
import { parseSearchQuery } from "./search-query";
import { buildSegment, makeSearchable, matchNames, matchValues, valuesOfField } from "./search-segment";
import { propertySet, record } from "./testing/objects";
import { bitsOf, signatureOf } from "./trigram-signature";

const doorType = { name: "D1", type: "IfcDoorType", propertySets: [propertySet("Common", { FireRating: "EI30" })] };
const segment = makeSearchable(
  buildSegment(
    [
      ["0aB$", "Haustür", "IfcDoor", null],
      ["1cD_", "Inner door", "IfcDoor", null],
      ["2eF0", "Party wall", "IfcWall", null],
    ],
    [
      record("0aB$", { objectType: doorType, propertySets: [propertySet("Common", { FireRating: "EI60" })] }),
      record("1cD_", { objectType: doorType, materials: [{ name: "Oak" }] }),
      record("2eF0", { propertySets: [propertySet("Common", { Note: "EI60 above the door", Formula: "a=b" })] }),
      record("removed", { materials: [{ name: "Oak" }] }),
    ],
  ),
);

function search(text) {
  const query = parseSearchQuery(text);
  return [...matchNames(segment, query), ...matchValues(segment, query)].map(({ object }) => object[0]);
}

test.each([
  ["HAUSTUR", ["0aB$"]],
  ["0aB$", ["0aB$"]],
  ["ifcwall", ["2eF0"]],
  ["oak", ["1cD_"]],
  ["door", ["0aB$", "1cD_", "2eF0"]],
  ["ifcdoor ei60", ["0aB$"]],
  ["oak ei60", []],
  ["firerating = EI60", ["0aB$"]],
  ["FireRating=", ["0aB$", "1cD_"]],
  ['"above the door"', ["2eF0"]],
  ['"the above"', []],
  ['"a=b"', ["2eF0"]],
  ["%", []],
])("searching for %s finds %j", (text, keys) => {
  expect(search(text)).toEqual(keys);
});

test("an object's own property overrides its type's", () => {
  expect(valuesOfField(segment, "Common.FireRating")).toEqual([
    ["EI60", ["0aB$"]],
    ["EI30", ["1cD_"]],
  ]);
});

test.each([
  [{ value: 199.99999999997, unit: "mm" }, "200 mm"],
  [{ value: 5823456.12349, unit: "m" }, "5823456.123 m"],
  [{ value: 0, unit: "m" }, "0 m"],
  [{ value: false }, "No"],
  [{ value: "007" }, "007"],
  [{ value: ["A", 2] }, "A, 2"],
  [{ value: null, unit: "m" }, ""],
])("%j reads as %j", (property, text) => {
  expect(formatProperty(property)).toBe(text);
});

test("a signature never rules out a word that its texts hold", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", size: "medium" }), fc.nat(20), fc.nat(20), (text, start, length) => {
      const signature = signatureOf(["other", text]);
      return bitsOf([text.slice(start, start + length)]).every((bit) => signature[bit >> 3] & (1 << (bit & 7)));
    }),
    { seed: 1 },
  );
});
