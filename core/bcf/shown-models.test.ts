import { describe, expect, it } from "vitest";
import { ALL_VISIBLE } from "@/core/viewpoints/viewpoint";
import { modelsLeftOut, withShorterList } from "./shown-models";

const file = (name: string, ifcProject: string | null = null) => ({ name, ifcProject, date: null });

describe("the models that a topic's header leaves out", () => {
  const models = new Map([
    ["walls", file("Walls_v1.ifc", "P1")],
    ["floors", file("Floors.ifczip", "P1")],
    ["ducts", file("Ducts.ifc", "P2")],
  ]);

  it.each([
    ["by name before the GlobalId", [file("C:\\Models\\WALLS v1.IFC", "P1")], ["floors", "ducts"]],
    ["by GlobalId where the file was renamed", [file("HVAC.ifc", "P2"), file("Other.ifc")], ["walls", "floors"]],
    ["only where it names one of them", [file("Other.ifc", "P3")], []],
  ])("are found %s", (_name, header, expected) => {
    expect(modelsLeftOut(header, models)).toEqual(expected);
  });
});

describe("the exceptions of a viewpoint", () => {
  const kinds = new Map([...[..."abcd"].map((key) => [key, "element"]), ["room", "space"]]);
  const models = [{ modelId: "m", kinds, parts: new Map() }];
  const hiding = (keys: string) => ({ ...ALL_VISIBLE, exceptions: [...keys].map((key) => ({ modelId: "m", key })) });

  it("are turned round only where that is shorter", () => {
    expect(withShorterList(hiding("abc"), models)).toEqual({ ...hiding("d"), defaultVisible: false });
    expect(withShorterList(hiding("a"), models)).toEqual(hiding("a"));
  });
});
