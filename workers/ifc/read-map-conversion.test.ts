import { expect, test } from "vitest";
import { IDENTITY_PLACEMENT, modelPoint, toProject } from "@/core/geometry/frames";
import { distance } from "@/core/geometry/vec3";
import { placementBetween } from "@/core/models/map-conversion";
import { readMapConversion } from "./read-map-conversion";
import { StepFile } from "./step/step-file";
import { MILLIMETRES, TinyIfc } from "./testing/tiny-ifc";
import { ProjectUnits } from "./units";

function read(ifc: TinyIfc) {
  const file = new StepFile(Buffer.from(ifc.text()));
  return readMapConversion(file, new ProjectUnits(file));
}

function conversion(values: string, mapUnit?: string) {
  const ifc = new TinyIfc({ unit: MILLIMETRES });
  const unit = mapUnit ? ifc.add(`IFCSIUNIT(*,.LENGTHUNIT.,${mapUnit},.METRE.)`) : "$";
  ifc.add(`IFCMAPCONVERSION(${ifc.context},${ifc.add(`IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,${unit})`)},${values})`);
  return read(ifc);
}

const EXPECTED = { offset: [500, 600, 7], rotation: Math.PI / 2, scale: 1, crs: "EPSG:25832" };

test.each([
  ["millimetres throughout", "500000.,600000.,7000.,0.,1.,1.", ".MILLI."],
  ["a map in metres, with the change of unit in Scale", "500.,600.,7.,0.,1.,0.001", "$"],
  ["a map in metres, with Scale left out", "500.,600.,7.,0.,1.,$", "$"],
  ["no map unit, and a Scale that shows it", "500.,600.,7.,0.,1.,0.001", undefined],
])("%s gives the same conversion", (_, values, mapUnit) => {
  expect(conversion(values, mapUnit)).toEqual(EXPECTED);
});

test("IFC2x3 states its conversion in a property set", () => {
  const ifc = new TinyIfc({ schema: "IFC2X3" });
  const values = Object.entries({
    Eastings: "500.",
    Northings: "600.",
    OrthogonalHeight: "7.",
    XAxisAbscissa: "0.",
    XAxisOrdinate: "1.",
  });
  const properties = values.map(([name, value]) => ifc.add(`IFCPROPERTYSINGLEVALUE('${name}',$,IFCREAL(${value}),$)`));
  ifc.rooted("IFCPROPERTYSET", `'ePSet_MapConversion',$,(${properties})`);
  expect(read(ifc)).toEqual({ ...EXPECTED, crs: null });
});

test("a model reaches the project frame through both conversions, and stays put without either", () => {
  const [model, project] = [conversion("510.,600.,9.,1.,0.,$", "$"), conversion("500.,600.,7.,0.,1.,$", "$")];
  expect(distance(toProject(modelPoint([1, 0, 0]), placementBetween(model, project)), [0, -11, 2])).toBeLessThan(1e-9);
  expect(placementBetween(read(new TinyIfc()), project)).toBe(IDENTITY_PLACEMENT);
  expect(placementBetween(model, null)).toBe(IDENTITY_PLACEMENT);
});
