import { UNIT_CUBE } from "@/core/geometry/oriented-box";
import type { Body, DrawnObject } from "@/core/models/model";
import type { Storey } from "@/core/models/object-list";
import type { ObjectRecord, PropertySet } from "@/core/models/object-record";
import { hashText } from "@/core/models/text-hash";
import { multiply, rotationAbout, scaling, transformBox, translation } from "@/core/models/transform";
import type { AddBox } from "./edit";

/** Every added box is this one shape, scaled. No build stores it. */
export const UNIT_CUBE_HASH = "unit-cube";

export const BOX_TYPE = "IfcBuildingElementProxy";

export const BOX_PURPOSES: Record<AddBox["purpose"], { readonly objectType: string; readonly color: number }> = {
  "provision-for-void": { objectType: "ProvisionForVoid", color: 0xf08c2ec0 },
  placeholder: { objectType: "Placeholder", color: 0x7a8fd6ff },
};

/** The highest storey whose floor is not above the height, or else the lowest. */
function storeyAt(storeys: readonly Storey[], height: number): number | null {
  const below = storeys.findLastIndex(({ elevation }) => elevation !== null && elevation <= height);
  const found = below >= 0 ? below : storeys.findIndex(({ elevation }) => elevation !== null);
  return found >= 0 ? found : null;
}

export function boxDimensions({ size: [width, depth, height] }: AddBox): PropertySet {
  const sides = Object.entries({ Depth: depth, Height: height, Width: width });
  return { name: "Dimensions", properties: sides.map(([name, value]) => ({ name, value, unit: "m" })) };
}

export function boxRecord(edit: AddBox): ObjectRecord {
  const { key, purpose } = edit;
  return {
    key,
    attributes: [{ name: "ObjectType", value: BOX_PURPOSES[purpose].objectType }],
    propertySets: [boxDimensions(edit)],
    quantitySets: [],
    objectType: null,
    materials: [],
    classifications: [],
    groups: [],
  };
}

export function boxObject(edit: AddBox, storeys: readonly Storey[]): DrawnObject {
  const { key, name, purpose, center, size, degrees } = edit;
  const matrix = scaling(size);
  const body: Body = {
    hash: `box ${size.join(" ")}`,
    parts: [{ shape: UNIT_CUBE_HASH, matrix, color: null }],
    box: transformBox(matrix, { min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5] }),
    triangles: UNIT_CUBE.indices.length / 3,
  };
  const placement = multiply(translation(center), rotationAbout([0, 0, 0], [0, 0, 1], degrees));
  return {
    key,
    globalId: key,
    name,
    type: BOX_TYPE,
    kind: "element",
    storey: storeyAt(storeys, center[2]),
    parent: null,
    host: null,
    box: transformBox(placement, body.box),
    body,
    placement,
    color: BOX_PURPOSES[purpose].color,
    recordHash: hashText(JSON.stringify([name, boxRecord(edit)])),
  };
}
