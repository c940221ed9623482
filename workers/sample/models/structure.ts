import type { Vec3 } from "@/core/geometry/frames";
import { BEAM, GRID_X, GRID_Y, OVERHANG, SLAB_THICKNESS, STOREYS } from "@/workers/sample/sample-building";
import { CONCRETE } from "./finishes";
import { type ElementType, ModelAuthor } from "./model-author";
import { block, box, prism, type Solid } from "./solids";

const COLUMN_WIDTH = 0.4;
const STEPS_A_FLIGHT = 11;
const GOING = 0.28;

/** The stair's well and the riser's shaft, in plan. */
export const STAIRWELL = { x: 7.6, y: 9.4, width: 2.8, depth: 4.3 };
export const SHAFT = { x: 13.5, y: 9, width: 1.2 };

function concrete(entity: string, name: string, predefinedType: string, classification: [string, string]): ElementType {
  const common = { LoadBearing: true, IsExternal: false, FireRating: "R 90" };
  const properties = {
    [`Pset_${entity.slice(3)}Common`]: common,
    Pset_ConcreteElementGeneral: { StrengthClass: "C30/37", ExposureClass: "XC1" },
  };
  return { entity, name, predefinedType, material: CONCRETE, properties, classification };
}

const FLOOR_CONSTRUCTION: [string, string] = ["B1010", "Floor construction"];
const FOOTING = {
  ...concrete("IfcFooting", "Pad 1600 × 1600", "PAD_FOOTING", ["A1010", "Standard foundations"]),
  solids: [block(CONCRETE, [1.6, 1.6, 0.6])],
};
const COLUMN = concrete("IfcColumn", "Column 400 × 400", "COLUMN", FLOOR_CONSTRUCTION);
const DOWNSTAND = concrete("IfcBeam", "Beam 300 × 500", "BEAM", FLOOR_CONSTRUCTION);
const SLAB = concrete("IfcSlab", "Slab 250", "FLOOR", FLOOR_CONSTRUCTION);
const STAIR = concrete("IfcStair", "Precast stair", "HALF_TURN_STAIR", ["C2010", "Stair construction"]);

const letter = (column: number): string => "ABCDEF"[column];

function addSlab(author: ModelAuthor, storey: number): void {
  const { code, elevation } = STOREYS[storey];
  const size: Vec3 = [STOREYS[Math.max(0, storey - 1)].length + 2 * OVERHANG, GRID_Y[2] + 2 * OVERHANG, SLAB_THICKNESS];
  const bottom = elevation - SLAB_THICKNESS;
  const slab = author.add(SLAB, {
    name: `Slab ${code}`,
    storey,
    at: [-OVERHANG, -OVERHANG, bottom],
    solids: [box(CONCRETE, [0, 0, 0], size)],
    quantities: { Width: SLAB_THICKNESS, GrossArea: size[0] * size[1], GrossVolume: size[0] * size[1] * size[2] },
  });
  if (storey === 0) return;
  author.cut(
    slab,
    `Shaft ${code}`,
    { storey, at: [SHAFT.x, SHAFT.y, bottom] },
    block(CONCRETE, [SHAFT.width, SHAFT.width, 0.45], -0.1),
  );
  if (storey === STOREYS.length - 1) return;
  const well = box(CONCRETE, [0, 0, -0.1], [STAIRWELL.width, STAIRWELL.depth, 0.35]);
  author.cut(slab, `Stairwell ${code}`, { storey, at: [STAIRWELL.x, STAIRWELL.y, bottom] }, well);
}

function addFrame(author: ModelAuthor, storey: number): void {
  const { code, elevation, length } = STOREYS[storey];
  const soffit = STOREYS[storey + 1].elevation - SLAB_THICKNESS;
  const height = soffit - elevation;
  const addBeam = (name: string, [x, y]: number[], degrees: number, span: number): void => {
    const clear = span - COLUMN_WIDTH;
    const solids = [
      box(CONCRETE, [COLUMN_WIDTH / 2, -BEAM.width / 2, -BEAM.depth], [span - COLUMN_WIDTH / 2, BEAM.width / 2, 0]),
    ];
    const quantities = {
      Length: clear,
      CrossSectionArea: BEAM.width * BEAM.depth,
      NetVolume: clear * BEAM.width * BEAM.depth,
    };
    author.add(DOWNSTAND, { name, storey, at: [x, y, soffit], degrees, solids, quantities });
  };
  for (const [column, x] of GRID_X.filter((line) => line <= length).entries()) {
    for (const [row, y] of GRID_Y.entries()) {
      const mark = `${letter(column)}${row + 1}`;
      if (storey === 0) author.add(FOOTING, { name: `Footing ${mark}`, storey, at: [x, y, -SLAB_THICKNESS - 0.6] });
      author.add(COLUMN, {
        name: `Column ${code}-${mark}`,
        storey,
        at: [x, y, elevation],
        solids: [block(CONCRETE, [COLUMN_WIDTH, COLUMN_WIDTH, height])],
        quantities: { Length: height, NetVolume: height * COLUMN_WIDTH ** 2 },
      });
      // A beam is named after the grid line that it runs along, and then the one that it starts from.
      if (row + 1 < GRID_Y.length) addBeam(`Beam ${code}-${mark}`, [x, y], 90, GRID_Y[row + 1] - y);
      if (x < length) addBeam(`Beam ${code}-${row + 1}${letter(column)}`, [x, y], 0, GRID_X[column + 1] - x);
    }
  }
}

function addStair(author: ModelAuthor, storey: number): void {
  const { code, elevation } = STOREYS[storey];
  const half = (STOREYS[storey + 1].elevation - elevation) / 2;
  const run = STEPS_A_FLIGHT * GOING;
  const flight = (fromX: number, place: (along: number, up: number) => [number, number]): Solid => {
    const steps = Array.from({ length: STEPS_A_FLIGHT }, (_, step) =>
      [0, 1].map((tread) => place((step + tread) * GOING, ((step + 1) * half) / STEPS_A_FLIGHT)),
    );
    return prism(
      CONCRETE,
      [place(0, 0), place(GOING, 0), place(run, half - 0.3), ...steps.flat().reverse()],
      fromX,
      fromX + 1.3,
    );
  };
  const solids = [
    flight(0, (along, up) => [along, up]),
    box(CONCRETE, [0, run, half - 0.2], [STAIRWELL.width, STAIRWELL.depth, half]),
    flight(STAIRWELL.width - 1.3, (along, up) => [run - along, half + up]),
  ];
  author.add(STAIR, { name: `Stair ${code}`, storey, at: [STAIRWELL.x, STAIRWELL.y, elevation], solids });
}

export function writeStructure(): string {
  const author = new ModelAuthor("Structure");
  for (const storey of STOREYS.keys()) {
    addSlab(author, storey);
    if (storey < STOREYS.length - 1) addFrame(author, storey);
    if (storey < STOREYS.length - 2) addStair(author, storey);
  }
  return author.finish();
}
