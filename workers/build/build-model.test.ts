import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "@/core/limits";
import type { BuildProgress } from "@/core/models/build-summary";
import { readObjectList } from "@/core/models/object-list";
import { readObjectRecord } from "@/core/models/record-chunks";
import { MILLIMETRES, renumbered, TinyIfc } from "../ifc/testing/tiny-ifc";
import { type Built, testBuilds } from "./testing/builds";

const { file, build } = testBuilds();
const TWICE = "1".repeat(22);

function house() {
  const ifc = new TinyIfc({ unit: MILLIMETRES, storeyName: "\\X2\\04230440043e04320435043d044c\\X0\\ 1" });
  const wall = ifc.product({ name: "Wall", at: [1000, 2000, 0], size: [4000, 200, 3000] });
  ifc.opening(wall, { name: "Hole", at: [2000, 1900, 1000], size: [1000, 400, 1000] });
  ifc.product({ name: "Room", type: "IFCSPACE", size: [90_000, 5000, 3000] });
  const posts = [0, 500].map((x) =>
    ifc.product({ name: `Post ${x}`, at: [x, 0, 0], size: [100, 100, 900], globalId: TWICE }),
  );
  ifc.assembly("Fence", posts);
  const inner = ifc.add("IFCPROPERTYSINGLEVALUE('Inner',$,IFCINTEGER(123456789012),$)");
  ifc.properties(
    wall,
    "IFCPROPERTYSINGLEVALUE('Width',$,IFCPOSITIVELENGTHMEASURE(199.99999999997),$)",
    "IFCPROPERTYSINGLEVALUE('Code',$,IFCLABEL('007'),$)",
    "IFCPROPERTYSINGLEVALUE('External',$,IFCBOOLEAN(.F.),$)",
    `IFCPROPERTYSINGLEVALUE('Load',$,IFCFORCEMEASURE(2.5),${ifc.add("IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.)")})`,
    "IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('New'),IFCLABEL('Checked')),$)",
    `IFCCOMPLEXPROPERTY('Outer',$,'',(${inner}))`,
    "IFCPROPERTYSINGLEVALUE('Unset',$,$,$)",
  );
  const lining = ifc.rooted("IFCDOORLININGPROPERTIES", "$,$,120.,$,$,$,$,$,$,$,$,$,$,$,$");
  ifc.rooted("IFCRELDEFINESBYPROPERTIES", `$,$,(${wall}),${lining}`);
  const brick = ifc.add("IFCMATERIAL('Brick',$,$)");
  const style = ifc.add(
    `IFCSURFACESTYLE($,.BOTH.,(${ifc.add(`IFCSURFACESTYLESHADING(${ifc.add("IFCCOLOURRGB($,1.,0.,0.)")},0.)`)}))`,
  );
  const styled = ifc.add(`IFCSTYLEDREPRESENTATION(${ifc.context},$,$,(${ifc.add(`IFCSTYLEDITEM($,(${style}),$)`)}))`);
  ifc.add(`IFCMATERIALDEFINITIONREPRESENTATION($,$,(${styled}),${brick})`);
  ifc.rooted("IFCRELASSOCIATESMATERIAL", `$,$,(${wall}),${brick}`);
  return ifc.text();
}

describe("a small house in millimetres", () => {
  const progress: BuildProgress[] = [];
  let built: Built;
  beforeAll(async () => {
    built = await build(file(house()), { onProgress: (step) => progress.push(step) });
  });

  test("is summed up in metres, without its space and its opening", () => {
    const { objects, triangles, bounds, skipped } = built.summary;
    expect({ objects, triangles, skipped }).toEqual({ objects: 3, triangles: 32 + 2 * 12, skipped: [] });
    expect([...bounds.min, ...bounds.max]).toEqual([0, 0, 0, 5, 2.2, 3].map((value) => expect.closeTo(value, 5)));
  });

  test("lists every object with its kind, storey and assembly, and tells a repeated GlobalId apart", async () => {
    const { objects, storeys } = await readObjectList(built.read);
    const listed = Object.fromEntries(objects.map((object) => [object.name, object]));
    expect(storeys).toMatchObject([{ name: "Уровень 1", elevation: 0 }]);
    expect(listed).toMatchObject({
      Wall: { type: "IfcWall", kind: "element", storey: 0, box: { min: [1, 2, 0], max: [5, 2.2, 3] } },
      Hole: { kind: "opening", storey: 0 },
      Room: { kind: "space" },
      Fence: { box: null },
      "Post 0": { key: TWICE, parent: listed.Fence.key },
      "Post 500": { key: `${TWICE}#2`, globalId: TWICE },
    });
    expect(built.summary.warnings).toEqual(["1 object has the GlobalId of another. Each is kept."]);
  });

  test("keeps properties with their kinds and units, and takes a colour from the material", async () => {
    const { key } = built.named("Wall");
    const record = await readObjectRecord(built.read, key);
    expect(record.propertySets[1]).toEqual({
      name: "IfcDoorLiningProperties",
      properties: [{ name: "LiningDepth", value: 120, unit: "mm" }],
    });
    expect(record.materials).toEqual([{ name: "Brick" }]);
    expect(record.propertySets[0].properties).toEqual([
      { name: "Code", value: "007" },
      { name: "External", value: false },
      { name: "Load", value: 2.5, unit: "kN" },
      { name: "Outer.Inner", value: 123456789012 },
      { name: "Status", value: ["New", "Checked"] },
      { name: "Unset", value: null },
      { name: "Width", value: 200, unit: "mm" },
    ]);
    expect((await built.geometry()).objects.find((object) => object.key === key).parts[0].color).toBe(0xff0000ff);
  });

  test("reports progress that only rises, and ends at one", () => {
    const shares = progress.map(({ share }) => share);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([progress[0].stage, progress.at(-1)]).toEqual(["reading", { stage: "clusters", share: 1 }]);
  });

  test("gives the very same files when renumbered, reordered, and saved as UTF-16 with CR line ends", async () => {
    const again = await build(file(Buffer.from(`\ufeff${renumbered(house()).replaceAll("\n", "\r")}`, "utf16le")));
    const contents = ({ directory }: Built) =>
      readdirSync(directory, { recursive: true, encoding: "utf8" })
        .filter((name) => name.includes("."))
        .sort()
        .map((name) => [name, readFileSync(join(directory, name), "base64")]);
    expect(contents(again)).toEqual(contents(built));
  });
});

test("a unit whose factor is a bare number is honoured, under an unusual schema name", async () => {
  const feet = (ifc: TinyIfc) => {
    const factor = ifc.add(`IFCMEASUREWITHUNIT(0.3048,${ifc.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")})`);
    return ifc.add(`IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',${factor})`);
  };
  const ifc = new TinyIfc({ schema: "ifc4x3_rc3", unit: feet });
  ifc.product({ name: "Far", at: [2e7, 0, 0], size: [10, 10, 10] });
  const { summary } = await build(file(ifc.text()));
  expect(summary).toMatchObject({ schema: "IFC4X3_RC3", lengthUnit: { symbol: "ft", metres: 0.3048 } });
  expect(summary.bounds.max).toEqual([6_096_003.048, 3.048, 3.048].map((value) => expect.closeTo(value, 5)));
});

test("elements that hang, crash, give nothing or cannot be placed are listed, and the rest opens", async () => {
  const ifc = new TinyIfc();
  for (const size of [1, 2, 3, 4, 5, 6]) ifc.product({ name: `Sound ${size}`, size: [size, 1, 1] });
  let endless = ifc.solid([1, 1, 1]);
  for (let depth = 0; depth < 40; depth++) endless = ifc.add(`IFCBOOLEANRESULT(.DIFFERENCE.,${endless},${endless})`);
  // A result that is its own operand goes to web-ifc as it is, which works through 2⁴⁰ solids, or runs in a circle.
  ifc.product({ name: "Hangs", item: ifc.add(`IFCBOOLEANRESULT(.UNION.,${endless},${ifc.ahead(1)})`) });
  ifc.product({ name: "Crashes", item: ifc.add(`IFCBOOLEANRESULT(.UNION.,${ifc.ahead(1)},${ifc.ahead(1)})`) });
  const operator = ifc.add(`IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,${ifc.add("IFCCARTESIANPOINT((0.,0.,0.))")},$,$)`);
  const holdsItself = ifc.add(`IFCMAPPEDITEM(${ifc.ahead(3)},${operator})`);
  ifc.add(`IFCREPRESENTATIONMAP(${ifc.origin},${ifc.representation(holdsItself)})`);
  ifc.product({ name: "Holds itself", item: holdsItself });
  ifc.product({ name: "Empty", item: "#99999" });
  ifc.product({ name: "Adrift", placement: ifc.add(`IFCLOCALPLACEMENT(${ifc.ahead(1)},${ifc.origin})`) });

  const { summary } = await build(file(ifc.text()), { limits: { ...DEFAULT_LIMITS, elementSeconds: 3 } });
  expect(summary.objects).toBe(6);
  expect(Object.fromEntries(summary.skipped.map(({ name, reason }) => [name, reason]))).toEqual({
    Hangs: "Its geometry was not finished after 3 s.",
    Crashes: "Its geometry crashed the geometry engine.",
    "Holds itself": "Its geometry is nested too deeply.",
    Empty: "Its geometry gave no triangles.",
    Adrift: "Its placement cannot be worked out.",
  });
  expect(summary.warnings.join()).toMatch(/5 objects were skipped.*#99999/);
});

test("a file with geometry on a type only says that it places no objects", async () => {
  const ifc = new TinyIfc();
  ifc.add(`IFCREPRESENTATIONMAP(${ifc.origin},${ifc.representation(ifc.solid([1, 1, 1]))})`);
  const { summary } = await build(file(ifc.text()));
  expect(summary).toMatchObject({
    objects: 0,
    bounds: null,
    warnings: [expect.stringMatching(/places no objects.*types only/)],
  });
});

test("a STEP file of another schema is refused by name", async () => {
  const input = file(new TinyIfc({ schema: "AUTOMOTIVE_DESIGN" }).text());
  await expect(build(input)).rejects.toMatchObject({
    kind: "invalid",
    message: expect.stringContaining("AUTOMOTIVE_DESIGN"),
  });
});

test("a build that is aborted rejects with the reason", async () => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("Cancelled"));
  await expect(build(file(house()), { signal: controller.signal, onProgress })).rejects.toThrow("Cancelled");
});
