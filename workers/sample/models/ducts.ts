import type { Vec3 } from "@/core/geometry/frames";
import { distance, subtract } from "@/core/geometry/vec3";
import { beamHeight, GRID_X, STOREYS } from "@/workers/sample/sample-building";
import { typed } from "../../ifc/step/step-writer";
import { ALUMINIUM, EXTRACT, GALVANISED, RENDER, SUPPLY } from "./finishes";
import { type ElementType, ModelAuthor } from "./model-author";
import { block, box, cylinder, type Finish } from "./solids";
import { SHAFT } from "./structure";

const MAIN = { y: 5.6, width: 0.6, height: 0.35, segment: 3, start: 1.5 };
const EXTRACT_Y = 12;
/** From the middle of the beams down to the middle of a duct that clears them. */
const CLEARANCE = 0.5;
const SUPPLY_AIR = "Supply air";
const EXTRACT_AIR = "Extract air";

const DISTRIBUTION = ["D3040", "Distribution systems"] as const;
const metres = (value: number): ReturnType<typeof typed> => typed("IfcPositiveLengthMeasure", value);

function ductType(name: string, material: Finish, width: number, height?: number): ElementType {
  const size = {
    Shape: height ? "RECTANGULAR" : "ROUND",
    NominalDiameterOrWidth: metres(width),
    NominalHeight: metres(height ?? width),
  };
  return {
    entity: "IfcDuctSegment",
    name,
    predefinedType: "RIGIDSEGMENT",
    material,
    properties: { Pset_DuctSegmentTypeCommon: size },
    classification: DISTRIBUTION,
  };
}

const RECTANGULAR = ductType("Rectangular duct 600 × 350", SUPPLY, MAIN.width, MAIN.height);
const RISER = ductType("Rectangular duct 800 × 800", SUPPLY, 0.8, 0.8);
const BRANCH = { ...ductType("Spiral duct Ø 250", SUPPLY, 0.25), radius: 0.125 };
const EXTRACT_DUCT = { ...ductType("Spiral duct Ø 400", EXTRACT, 0.4), radius: 0.2 };

const OFFSET: ElementType = {
  entity: "IfcDuctFitting",
  name: "Offset 600 × 500",
  predefinedType: "TRANSITION",
  material: GALVANISED,
  classification: DISTRIBUTION,
  solids: [block(GALVANISED, [0.45, MAIN.width + 0.04, CLEARANCE + MAIN.height + 0.04], -MAIN.height / 2 - 0.02)],
};
const DIFFUSER: ElementType = {
  entity: "IfcAirTerminal",
  name: "Swirl diffuser 600",
  predefinedType: "DIFFUSER",
  material: RENDER,
  properties: { Pset_AirTerminalTypeCommon: { Shape: "SQUARE", MountingType: "SURFACE", HasIntegralControl: false } },
  classification: DISTRIBUTION,
  solids: [block(GALVANISED, [0.42, 0.42, 0.34], -0.17), block(RENDER, [0.6, 0.6, 0.04], -0.21)],
};
const AIR_HANDLER: ElementType = {
  entity: "IfcUnitaryEquipment",
  name: "Rooftop unit 9000 m³/h",
  predefinedType: "AIRHANDLER",
  material: GALVANISED,
  classification: ["D3050", "Terminal and package units"],
  solids: [
    block(ALUMINIUM, [4.2, 1.8, 0.2]),
    block(GALVANISED, [4.4, 2, 1.5], 0.2),
    ...[-1.3, 0, 1.3].map((x) => cylinder(ALUMINIUM, [x, 0, 1.7], [x, 0, 1.9], 0.5)),
  ],
};

const numbered = (index: number): string => String(index + 1).padStart(2, "0");

function addRound(author: ModelAuthor, type: typeof BRANCH, name: string, storey: number, from: Vec3, to: Vec3): void {
  const solids = [cylinder(type.material, [0, 0, 0], subtract(to, from), type.radius)];
  const system = type === BRANCH ? SUPPLY_AIR : EXTRACT_AIR;
  author.add(type, { name, storey, at: from, solids, system, quantities: { Length: distance(from, to) } });
}

function addRectangular(
  author: ModelAuthor,
  name: string,
  storey: number,
  at: Vec3,
  length: number,
  degrees = 0,
): void {
  const [side, top] = [MAIN.width / 2, MAIN.height / 2];
  const flange = box(GALVANISED, [0, -side - 0.03, -top - 0.03], [0.04, side + 0.03, top + 0.03]);
  const solids = [box(SUPPLY, [0, -side, -top], [length, side, top]), flange];
  const quantities = { Length: length, OuterSurfaceArea: 2 * length * (MAIN.width + MAIN.height) };
  author.add(RECTANGULAR, { name, storey, at, degrees, solids, quantities, system: SUPPLY_AIR });
}

/** Three runs are drawn too high, each on purpose: see `SAMPLE_CLASHES`. */
function addStorey(author: ModelAuthor, storey: number): void {
  const { code, length, elevation } = STOREYS[storey];
  const high = beamHeight(storey);
  const low = high - CLEARANCE;

  for (let index = 0, x = MAIN.start; x + MAIN.segment < length; index++, x += MAIN.segment) {
    const isRaised = storey === 1 && index === 5;
    addRectangular(
      author,
      `Supply duct ${code}-${numbered(index)}`,
      storey,
      [x, MAIN.y, isRaised ? high : low],
      MAIN.segment,
    );
    for (const end of isRaised ? [0, 1] : []) {
      author.add(OFFSET, {
        name: `Offset ${code}-${end + 1}`,
        storey,
        at: [x + end * MAIN.segment, MAIN.y, low],
        system: SUPPLY_AIR,
      });
    }
  }
  addRectangular(
    author,
    `Supply feeder ${code}`,
    storey,
    [SHAFT.x, MAIN.y + MAIN.width / 2, low],
    SHAFT.y - MAIN.y - 0.7,
    90,
  );
  const rise = STOREYS[storey + 1].elevation - (storey === 0 ? low - 0.3 : elevation);
  const riser = {
    name: `Supply riser ${code}`,
    storey,
    solids: [block(SUPPLY, [0.8, 0.8, rise], -rise)],
    system: SUPPLY_AIR,
  };
  author.add(RISER, { ...riser, at: [SHAFT.x, SHAFT.y, STOREYS[storey + 1].elevation], quantities: { Length: rise } });

  for (const [bay, line] of GRID_X.filter((x) => x < length).entries()) {
    const x = line + 3;
    // The stair and the shaft take the north side of the second and third bays.
    for (const side of bay === 1 || bay === 2 ? ["S"] : ["S", "N"]) {
      const mark = `${code}-${bay + 1}${side}`;
      const z = mark === "G-4N" ? high : low;
      const end: Vec3 = [x, side === "S" ? 2.6 : 10, z];
      if (z === high) author.add(OFFSET, { name: `Offset ${mark}`, storey, at: [x, MAIN.y, low], system: SUPPLY_AIR });
      addRound(author, BRANCH, `Supply branch ${mark}`, storey, [x, MAIN.y, z], end);
      author.add(DIFFUSER, { name: `Diffuser ${mark}`, storey, at: end, system: SUPPLY_AIR });
    }
  }

  const stops = [13, 16.5, 21, 27.5].filter((x) => x < length);
  for (const [index, x] of stops.slice(0, -1).entries()) {
    const z = storey === 2 && index === 2 ? high : low;
    addRound(
      author,
      EXTRACT_DUCT,
      `Extract duct ${code}-${numbered(index)}`,
      storey,
      [x, EXTRACT_Y, z],
      [stops[index + 1], EXTRACT_Y, z],
    );
    if (z === high)
      author.add(OFFSET, { name: `Extract offset ${code}`, storey, at: [x, EXTRACT_Y, low], system: EXTRACT_AIR });
  }
  const collector: Vec3 = [stops[0], EXTRACT_Y, low];
  addRound(author, EXTRACT_DUCT, `Extract connection ${code}`, storey, collector, [SHAFT.x, SHAFT.y + 0.4, low]);
}

export function writeDucts(): string {
  const author = new ModelAuthor("Ducts");
  const roof = STOREYS.length - 1;
  for (let storey = 0; storey < roof; storey++) addStorey(author, storey);
  author.add(AIR_HANDLER, {
    name: "Air handling unit",
    storey: roof,
    at: [SHAFT.x, SHAFT.y, STOREYS[roof].elevation],
    system: SUPPLY_AIR,
  });
  return author.finish();
}
