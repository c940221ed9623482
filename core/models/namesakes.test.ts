import { expect, test } from "vitest";
import { findNamesake } from "./namesakes";

const models = ["Ducts", "Block-r1.ifc", "Block-r2.ifc", "Structure.ifczip"];

test.each([
  ["ducts.IFC", "Ducts"],
  ["Ducts (2).ifc", "Ducts"],
  ["Ducts-r10.ifc", "Ducts"],
  ["Ducts-r2-r5 (1).ifc", "Ducts"],
  ["Block-r2.ifc.zip", "Block-r2.ifc"],
  ["Structure.ifc", "Structure.ifczip"],
  ["Ducts-roof.ifc", undefined],
])("%s is taken for %s", (fileName, model) => {
  expect(findNamesake(fileName, models, (name) => [name])).toBe(model);
});
