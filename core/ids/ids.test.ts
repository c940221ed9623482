import { expect, test } from "vitest";
import { draftFaults, NEW_IDS, NEW_SPECIFICATION, tidyIds } from "./draft";
import { readIds } from "./read-ids";
import { writeIds } from "./write-ids";

const read = (text: string, encoding: BufferEncoding = "utf8") => readIds(Buffer.from(text, encoding), 100);
const withRequirements = (...requirements) => ({
  info: { title: "Wände <&>" },
  specifications: [
    { ...NEW_SPECIFICATION, name: "Walls", applicability: [{ kind: "entity", name: "IFCWALL" }], requirements },
  ],
});

const IDS = withRequirements(
  { kind: "entity", name: { base: "string", enumeration: ["IFCWALL", "IFCSLAB"] }, predefinedType: "SHEAR" },
  { kind: "partOf", name: "IFCSPACE", relation: "IFCRELNESTS", cardinality: "prohibited" },
  { kind: "classification", system: "Uniclass", value: { base: "string", patterns: ["EF_.*"], maxLength: 8 } },
  { kind: "attribute", name: "Tag", value: "007", cardinality: "optional", instructions: "Two\nlines" },
  {
    kind: "property",
    propertySet: "P",
    baseName: "H",
    dataType: "IFCREAL",
    value: { base: "double", minExclusive: "0" },
  },
  { kind: "material", uri: "https://example.com/oak" },
);

test("all six facets are read as they were written, in UTF-16 too", () => {
  expect(read(writeIds(IDS))).toEqual(IDS);
  expect(read(`\ufeff${writeIds(IDS).replace("UTF-8", "UTF-16")}`, "utf16le")).toEqual(IDS);
});

test.each([
  ["entities", (xml) => xml.replace("<ids ", '<!DOCTYPE ids [<!ENTITY a "b">]><ids '), /XML entities/],
  ["half a file", (xml) => xml.slice(0, 900), /not well-formed/],
  ["another kind of XML", () => "<Markup/>", /not an IDS file/],
  ["an unknown facet", (xml) => xml.replace("<material ", "<colour "), /“colour” is not a facet/],
  ["a decimal comma", (xml) => xml.replace('value="0"', 'value="0,5"'), /requirement 5, value: The bound “0,5”/],
  ["requirements for what is prohibited", (xml) => xml.replace('"unbounded"', '"0"'), /cannot have requirements/],
])("a file with %s is refused with its cause", (_, spoil, message) => {
  expect(() => read(spoil(writeIds(IDS)))).toThrow(message);
});

test("what a form holds is tidied", () => {
  const draft = withRequirements(
    { kind: "entity", name: { base: "string", enumeration: ["IfcWall ", ""] }, instructions: "" },
    {
      kind: "property",
      propertySet: "P",
      baseName: "H",
      dataType: "",
      value: { base: "string", minInclusive: " 2", length: undefined },
    },
  );
  expect(tidyIds(draft)).toStrictEqual(
    withRequirements(
      { kind: "entity", name: { base: "string", enumeration: ["IFCWALL"] } },
      { kind: "property", propertySet: "P", baseName: "H", value: { base: "double", minInclusive: "2" } },
    ),
  );
});

test("every fault of a draft is given at its field", () => {
  const fields = (draft) => [...draftFaults(tidyIds(draft)).keys()];
  expect(fields(IDS)).toEqual([]);
  expect(fields(NEW_IDS)).toEqual(["info.title", "specifications.0.name", "specifications.0.applicability.0.name"]);
  const restrictions = [{ length: -1 }, { patterns: ["("] }, { enumeration: [""] }];
  expect(
    fields(withRequirements(...restrictions.map((each) => ({ kind: "material", value: { base: "string", ...each } })))),
  ).toEqual(["0.value.length", "1.value.patterns", "2.value"].map((field) => `specifications.0.requirements.${field}`));
});
