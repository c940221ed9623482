import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readIds } from "@/core/ids/read-ids";
import { DEFAULT_LIMITS } from "@/core/limits";
import { MILLIMETRES, renumbered, TinyIfc } from "@/workers/ifc/testing/tiny-ifc";
import { openWithoutGeometry } from "../testing/open";
import { validateIfc } from "./validate-ifc";

const WALLS = { kind: "entity", name: "IFCWALL" };
const range = (bounds) => ({ base: "double", ...bounds });
const property = (baseName, value?, more = {}) => ({ kind: "property", propertySet: "Data", baseName, value, ...more });

function validate(text: string, ...specifications) {
  const complete = specifications.map((each) => ({
    name: "Walls",
    ifcVersions: ["IFC4"],
    cardinality: "required",
    applicability: [WALLS],
    requirements: [],
    ...each,
  }));
  return validateIfc(openWithoutGeometry(text), {
    modelId: "m",
    ids: { info: { title: "" }, specifications: complete },
  });
}

function building() {
  const ifc = new TinyIfc({ unit: MILLIMETRES });
  const wall = ifc.product({ name: "Wall" });
  const celsius = ifc.add("IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.)");
  ifc.properties(
    wall,
    "IFCPROPERTYSINGLEVALUE('Height',$,IFCLENGTHMEASURE(2100.),$)",
    "IFCPROPERTYSINGLEVALUE('Width',$,IFCPOSITIVELENGTHMEASURE(761.9999999999989),$)",
    "IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('EI 60'),$)",
    "IFCPROPERTYSINGLEVALUE('Blank',$,IFCLABEL(''),$)",
    `IFCPROPERTYSINGLEVALUE('Warmth',$,IFCTHERMODYNAMICTEMPERATUREMEASURE(20.),${celsius})`,
    "IFCPROPERTYLISTVALUE('Sizes',$,(IFCINTEGER(3),IFCINTEGER(9)),$)",
    "IFCPROPERTYBOUNDEDVALUE('Span',$,IFCREAL(4.),IFCREAL(2.),$,$)",
    "IFCPROPERTYBOUNDEDVALUE('Set',$,IFCREAL(4.),IFCREAL(2.),$,IFCREAL(2.5))",
    "IFCPROPERTYBOUNDEDVALUE('Open',$,$,IFCREAL(3.),$,$)",
  );
  const typical = ["'Fire',$,IFCLABEL('EI 30')", "'Outer',$,IFCBOOLEAN(.F.)"].map((each) =>
    ifc.add(`IFCPROPERTYSINGLEVALUE(${each},$)`),
  );
  const set = ifc.rooted("IFCPROPERTYSET", `'Data',$,(${typical})`);
  const type = ifc.rooted("IFCWALLTYPE", `'Type',$,$,(${set}),$,$,'Green',.USERDEFINED.`);
  ifc.rooted("IFCRELDEFINESBYTYPE", `$,$,(${wall}),${type}`);
  const layer = ifc.add(`IFCMATERIALLAYER(${ifc.add("IFCMATERIAL('C30',$,'Concrete')")},200.,$,'Core',$,$,$)`);
  ifc.rooted("IFCRELASSOCIATESMATERIAL", `$,$,(${type}),${ifc.add(`IFCMATERIALLAYERSET((${layer}),$,$)`)}`);
  const group = ifc.add(
    `IFCCLASSIFICATIONREFERENCE($,'EF_25',$,${ifc.add("IFCCLASSIFICATION($,$,$,'Uniclass',$,$,$)")},$,$)`,
  );
  ifc.rooted(
    "IFCRELASSOCIATESCLASSIFICATION",
    `$,$,(${type}),${ifc.add(`IFCCLASSIFICATIONREFERENCE($,'EF_25_10',$,${group},$,$)`)}`,
  );
  return ifc.text();
}

const text = building();

test.each([
  ["its type's predefined type", { ...WALLS, predefinedType: "Green" }, null],
  ["another predefined type", { ...WALLS, predefinedType: "SHEAR" }, "IFCWALL (Green)"],
  ["an attribute", { kind: "attribute", name: "Description" }, "no value"],
  ["an optional attribute", { kind: "attribute", name: "Description", value: "A", cardinality: "optional" }, null],
  ["a length in metres", property("Height", "2.1"), null],
  ["a length within the tolerance", property("Height", "2.100003"), null],
  ["a length beyond the tolerance", property("Height", "2.100004"), "Data.Height is 2.1 m"],
  ["a length on an inclusive bound", property("Height", range({ maxInclusive: "2.1" })), null],
  ["a length on an exclusive bound", property("Height", range({ maxExclusive: "2.1" })), "Data.Height is 2.1 m"],
  ["a length with an exporter's noise", property("Width", "0.9"), "Data.Width is 0.762 m"],
  [
    "a bound that the noise misses",
    property("Width", range({ minInclusive: "0.762" })),
    "Data.Width is just under 0.762 m",
  ],
  ["a temperature in kelvin", property("Warmth", "293.15"), null],
  ["another data type", property("Fire", undefined, { dataType: "IFCTEXT" }), "Data.Fire is “EI 60” (IFCLABEL)"],
  ["the value that it overrides", property("Fire", "EI 30"), "Data.Fire is “EI 60”"],
  ["its type's property", property("Outer", "false"), null],
  ["a prohibited property", property("Outer", undefined, { cardinality: "prohibited" }), "Data.Outer is false"],
  ["an empty property", property("Blank"), "Data.Blank has no value"],
  ["one value of a list", property("Sizes", "9"), null],
  ["bounds for a whole list", property("Sizes", range({ maxInclusive: "5" })), "Data.Sizes is 3, 9"],
  ["a value between bounds", property("Span", "3"), null],
  ["a value beside a set point", property("Set", "3"), "Data.Set is 2, 4, 2.5"],
  ["bounds for an open range", property("Open", range({ maxInclusive: "5" })), "Data.Open is 3"],
  ["a layer's material's category", { kind: "material", value: "Concrete" }, null],
  ["another material", { kind: "material", value: "Oak" }, "“Core”, “C30”, “Concrete”"],
  ["a code above its own", { kind: "classification", system: "Uniclass", value: "EF_25" }, null],
  ["another system", { kind: "classification", system: "NL-SfB" }, "“EF_25_10” in “Uniclass”"],
  ["its storey", { kind: "partOf", name: "IFCBUILDINGSTOREY" }, null],
  [
    "its storey by another relation",
    { kind: "partOf", name: "IFCBUILDINGSTOREY", relation: "IFCRELNESTS" },
    "part of nothing",
  ],
])("a wall is asked for %s", (_, facet, found) => {
  expect(validate(text, { requirements: [facet] }).results.map((result) => result.found)).toEqual(found ? [found] : []);
});

test("specifications are counted, and like-named ones are told apart", () => {
  const doors = [{ kind: "entity", name: "IFCDOOR" }];
  const { specifications, results } = validate(
    text,
    { applicability: doors },
    { applicability: doors, cardinality: "optional" },
    { cardinality: "prohibited" },
    { applicability: [{ kind: "attribute", name: "Category", value: "Concrete" }], requirements: [WALLS, WALLS] },
  );
  expect(specifications.map(({ rule, passed, applicable, failed }) => [rule, passed, applicable, failed])).toEqual([
    ["Walls", false, 0, 0],
    ["Walls (2)", true, 0, 0],
    ["Walls (3)", false, 1, 1],
    ["Walls (4)", false, 1, 1],
  ]);
  expect(results.map(({ objects }) => objects[0]?.type)).toEqual([undefined, "IfcWall", "IfcMaterial", "IfcMaterial"]);
  expect(new Set(results.map(({ id }) => id)).size).toBe(4);
});

test("a failure has its line, and keeps its id when the file is renumbered or the IDS is revised", () => {
  const [first, second] = [text, renumbered(text)].map(
    (each) => validate(each, { requirements: [property("Fire", "EI 90")] }).results[0],
  );
  expect(first.required).toBe("Must have the property “Fire” in “Data” with the value “EI 90”");
  expect(first.message).toBe("Its property “Fire” is not as required.");
  expect(validate(text, { requirements: [WALLS, property("Fire", "EI 120")] }).results[0].id).toBe(first.id);
  expect(text.split("\n")[first.line - 1]).toContain("=IFCWALL(");
  expect(second.id).toBe(first.id);
});

test("a failure gives the unit of what is required, and the author's instructions", () => {
  const requirements = [property("Width", range({ minInclusive: "0.9" }), { instructions: "Widen it." })];
  expect(validate(text, { requirements, instructions: "Ask the architect." }).results).toMatchObject([
    {
      required: "Must have the property “Width” in “Data” with a value at least 0.9 m",
      instructions: "Widen it.\nAsk the architect.",
    },
  ]);
});

test("an optional specification whose class is not in capitals fails, and says why", () => {
  const [ids, ifc] = ["ids", "ifc"].map((ending) =>
    readFileSync(`${import.meta.dirname}/testing/class-spelling.${ending}`),
  );
  expect(
    validateIfc(openWithoutGeometry(ifc), { modelId: "m", ids: readIds(ids, DEFAULT_LIMITS.xmlDepth) }),
  ).toMatchObject({
    passed: false,
    results: [{ message: "The class “IfcWall” matches no object. IDS wants it written “IFCWALL”." }],
  });
});

test.each([
  ["misspelt", "IFCWAL", false],
  ["followed by a space", "IFCWALL ", false],
  ["a pattern in small letters", { base: "string", patterns: ["IfcDoor.*"] }, false],
  ["a list with one in small letters", { base: "string", enumeration: ["IFCDOOR", "IfcWall"] }, false],
  ["one that the model lacks", "IFCDOOR", true],
  ["one of another release", "IFCROAD", true],
])("a class that is %s", (_, name, passed) => {
  for (const cardinality of ["optional", "prohibited"])
    expect(validate(text, { cardinality, applicability: [{ kind: "entity", name }] }).passed).toBe(passed);
});

test("in IFC 2x3, a flow terminal has the class that its type gives it", () => {
  const ifc = new TinyIfc({ schema: "IFC2X3" });
  const [grille] = ["Grille", "Tap"].map((name) => ifc.product({ name, type: "IFCFLOWTERMINAL" }));
  ifc.rooted(
    "IFCRELDEFINESBYTYPE",
    `$,$,(${grille}),${ifc.rooted("IFCAIRTERMINALTYPE", "'Type',$,$,$,$,$,$,.GRILLE.")}`,
  );
  const count = (entity) =>
    validate(ifc.text(), { applicability: [{ kind: "entity", ...entity }] }).specifications[0].applicable;
  expect(
    [{ name: "IFCAIRTERMINAL", predefinedType: "GRILLE" }, { name: "IFCFLOWTERMINAL" }, { name: "IFCLAMP" }].map(count),
  ).toEqual([1, 2, 0]);
});
