import { typed } from "../../ifc/step/step-writer";
import { ALUMINIUM, BARK, BRICK, FABRIC, FOLIAGE, GLASS, OAK, PLASTERBOARD, RENDER, SOLAR_CELL } from "./finishes";
import type { ElementType } from "./model-author";
import { block, box, ellipsoid, type Finish, prism, type Solid } from "./solids";

const EXTERIOR_WALLS = ["B2010", "Exterior walls"] as const;
const EXTERIOR_WINDOWS = ["B2020", "Exterior windows"] as const;
const transmittance = (value: number): ReturnType<typeof typed> => typed("IfcThermalTransmittanceMeasure", value);

export function plainType(entity: string, name: string, predefinedType: string, material: Finish): ElementType {
  return { entity, name, predefinedType, material };
}

function exteriorWall(name: string, material: Finish, skin: number): ElementType {
  return {
    ...plainType("IfcWall", name, "SOLIDWALL", material),
    layers: [
      [material.name, skin],
      ["Mineral wool", Number((0.2 - skin).toFixed(3))],
      ["Blockwork", 0.1],
    ],
    properties: {
      Pset_WallCommon: {
        IsExternal: true,
        LoadBearing: false,
        FireRating: "EI 60",
        ThermalTransmittance: transmittance(0.18),
      },
    },
    classification: EXTERIOR_WALLS,
  };
}

/** Centred on the origin along X, with `lights` panes side by side. */
function glazedFrame(width: number, height: number, lights: number): Solid[] {
  const [bar, half, depth] = [0.07, width / 2, 0.06];
  const uprights = Array.from({ length: lights + 1 }, (_, index) => -half + (index * (width - bar)) / lights);
  return [
    ...uprights.map((x) => box(ALUMINIUM, [x, -depth, bar], [x + bar, depth, height - bar])),
    ...[0, height - bar].map((z) => box(ALUMINIUM, [-half, -depth, z], [half, depth, z + bar])),
    box(GLASS, [-half + bar, -0.01, bar], [half - bar, 0.01, height - bar]),
  ];
}

function glazed(entity: "IfcWindow" | "IfcDoor", name: string, size: [number, number]): ElementType {
  return {
    ...plainType(entity, name, entity.slice(3).toUpperCase(), ALUMINIUM),
    size,
    solids: glazedFrame(...size, 2),
    properties: { [`Pset_${entity.slice(3)}Common`]: { IsExternal: true, ThermalTransmittance: transmittance(0.9) } },
    classification: entity === "IfcWindow" ? EXTERIOR_WINDOWS : ["B2030", "Exterior doors"],
  };
}

export const RENDERED_WALL = exteriorWall("Rendered wall 300", RENDER, 0.02);
export const BRICK_WALL = exteriorWall("Brick wall 300", BRICK, 0.1);
export const PARTITION: ElementType = {
  ...plainType("IfcWall", "Partition 150", "PARTITIONING", PLASTERBOARD),
  layers: [
    ["Plasterboard", 0.025],
    ["Metal studs", 0.1],
    ["Plasterboard", 0.025],
  ],
  properties: {
    Pset_WallCommon: { IsExternal: false, LoadBearing: false, FireRating: "EI 30", AcousticRating: "48 dB" },
  },
  classification: ["C1010", "Partitions"],
};

export const WINDOW = glazed("IfcWindow", "Window 2200 × 2100", [2.2, 2.1]);
export const GLAZED_DOOR = glazed("IfcDoor", "Glazed double door 2000 × 2600", [2, 2.6]);
export const OAK_DOOR: ElementType = {
  ...plainType("IfcDoor", "Oak door 1000 × 2100", "DOOR", OAK),
  size: [1, 2.1],
  solids: [block(OAK, [1, 0.05, 2.1]), box(ALUMINIUM, [0.3, -0.08, 1.02], [0.43, 0.08, 1.05])],
  properties: { Pset_DoorCommon: { IsExternal: false, FireRating: "EI 30", SelfClosing: true } },
  classification: ["C1020", "Interior doors"],
};

export const CURTAIN_WALL = {
  ...plainType("IfcCurtainWall", "Curtain wall", "NOTDEFINED", ALUMINIUM),
  classification: EXTERIOR_WINDOWS,
};
export const MULLION = plainType("IfcMember", "Mullion 80 × 200", "MULLION", ALUMINIUM);
export const PANE = plainType("IfcPlate", "Triple glazing", "CURTAIN_PANEL", GLASS);
export const RAILING = plainType("IfcRailing", "Glass balustrade", "BALUSTRADE", GLASS);
export const CANOPY = plainType("IfcSlab", "Canopy", "ROOF", ALUMINIUM);
export const PERGOLA = plainType("IfcShadingDevice", "Oak pergola", "AWNING", OAK);
export const FIN: ElementType = {
  ...plainType("IfcShadingDevice", "Oak fin", "JALOUSIE", OAK),
  solids: [box(OAK, [-0.18, -0.32, 0], [0.18, -0.15, 2.1])],
};

export const DESK: ElementType = {
  ...plainType("IfcFurniture", "Desk 1600 × 800", "DESK", OAK),
  solids: [
    block(OAK, [1.6, 0.8, 0.04], 0.7),
    ...[-0.76, 0.72].map((x) => box(ALUMINIUM, [x, -0.36, 0], [x + 0.04, 0.36, 0.7])),
  ],
};
export const CHAIR: ElementType = {
  ...plainType("IfcFurniture", "Task chair", "CHAIR", FABRIC),
  solids: [
    block(ALUMINIUM, [0.1, 0.1, 0.42]),
    block(FABRIC, [0.48, 0.48, 0.07], 0.42),
    box(FABRIC, [-0.24, -0.28, 0.49], [0.24, -0.22, 0.98]),
  ],
};
export const SOLAR_PANEL: ElementType = {
  ...plainType("IfcSolarDevice", "Photovoltaic panel 400 W", "SOLARPANEL", SOLAR_CELL),
  solids: [
    prism(
      SOLAR_CELL,
      [
        [0, 0],
        [1.1, 0],
        [1.1, 0.42],
        [0, 0.1],
      ],
      0,
      1.8,
    ),
  ],
};
export const TREE: ElementType = {
  ...plainType("IfcGeographicElement", "Lime tree", "NOTDEFINED", FOLIAGE),
  solids: [ellipsoid(FOLIAGE, [0, 0, 4.2], 1.7, 4.4), ellipsoid(BARK, [0, 0, 1.3], 0.14, 3.4)],
};
