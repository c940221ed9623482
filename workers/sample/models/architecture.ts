import type { Vec3 } from "@/core/geometry/frames";
import { FACADE_THICKNESS, GRID_Y, OVERHANG, SLAB_THICKNESS, STOREYS } from "@/workers/sample/sample-building";
import * as types from "./architecture-types";
import { ALUMINIUM, GLASS, LAWN, OAK, PAVING, PLASTERBOARD, SEDUM } from "./finishes";
import { ModelAuthor } from "./model-author";
import { block, box, type Finish } from "./solids";
import { addCurtainWall, addWall, type Filling, positionOn, type Run } from "./walls";

type Side = "South" | "East" | "North" | "West";

const DEPTH = GRID_Y[2];
const TERRACE = 3;
const ROOF = 4;
const SILL = 0.75;
const OUTER = OVERHANG + FACADE_THICKNESS;

/** The long facades run past the corners, and the short ones stand between them. */
function facade(side: Side, storey: number, name: string, length: number, bottom: number, top: number): Run {
  const line = OVERHANG + FACADE_THICKNESS / 2;
  const [x, y, degrees] = {
    South: [-OUTER, -line, 0],
    East: [length + line, -OVERHANG, 90],
    North: [length + OUTER, DEPTH + line, 180],
    West: [-line, DEPTH + OVERHANG, 270],
  }[side];
  const span = degrees % 180 === 0 ? length + 2 * OUTER : DEPTH + 2 * OVERHANG;
  return { name, storey, at: [x, y, bottom], degrees, length: span, height: top - bottom };
}

function windowsIn(run: Run, side: Side): Filling[] {
  const [pitch, margin] = side === "East" ? [3.5, OVERHANG] : [3, OUTER];
  const { code, elevation } = STOREYS[run.storey];
  return Array.from({ length: side === "West" ? 0 : Math.floor(run.length / pitch) }, (_, index) => ({
    type: types.WINDOW,
    name: `Window ${code}-${side[0]}${String(index + 1).padStart(2, "0")}`,
    along: margin + pitch * (index + 0.5),
    sill: elevation + SILL - run.at[2],
  }));
}

function addFacades(author: ModelAuthor, storey: number): void {
  const { code, elevation, length } = STOREYS[storey];
  const top = STOREYS[storey + 1].elevation - SLAB_THICKNESS;
  for (const side of ["South", "East", "North", "West"] as const) {
    const isGlazed = (storey === 0 && (side === "South" || side === "East")) || (storey === TERRACE && side === "East");
    const run = facade(side, storey, `${side} wall ${code}`, length, elevation - (isGlazed ? 0 : SLAB_THICKNESS), top);
    if (isGlazed && side === "South") {
      const door = { type: types.GLAZED_DOOR, name: "Entrance door", along: 15, sill: 0 };
      addCurtainWall(author, { ...run, at: [0, -0.345, 0], length }, door);
    } else if (isGlazed) {
      addCurtainWall(
        author,
        run,
        storey === TERRACE
          ? { type: types.GLAZED_DOOR, name: "Terrace door", along: run.length * (1.5 / 7), sill: 0 }
          : undefined,
      );
    } else {
      const windows = windowsIn(run, side);
      addWall(author, storey === 0 || storey === TERRACE ? types.BRICK_WALL : types.RENDERED_WALL, run, windows);
      for (const [index, { name, along, sill }] of windows.slice(0, -1).entries()) {
        const hasFin = storey % TERRACE !== 0 && side !== "East" && index % 2 === 0;
        if (hasFin) author.add(types.FIN, { ...positionOn(run, along + 1.5, sill), name: `Fin beside ${name}` });
      }
    }
  }
}

function addRooms(author: ModelAuthor, storey: number): void {
  const { code, elevation, length } = STOREYS[storey];
  // Partitions stop under the beams.
  const height = STOREYS[storey + 1].elevation - elevation - 0.75;
  const door = (name: string, along: number): Filling[] => [
    { type: types.OAK_DOOR, name: `${name} door ${code}`, along, sill: 0 },
  ];
  const partition = (name: string, x: number, y: number, degrees: number, span: number, doors?: Filling[]): void =>
    addWall(
      author,
      types.PARTITION,
      { name: `${name} ${code}`, storey, at: [x, y, elevation], degrees, length: span, height },
      doors,
    );
  partition("Meeting room wall", 0.2, 7, 0, 5.6, door("Meeting room", 4.6));
  partition("Stair front wall", 6.2, 7, 0, 5.6, door("Stair", 2.8));
  partition("Stair west wall", 6, 7.2, 90, 6.6);
  partition("Stair east wall", 12, 7.2, 90, 6.6);

  const rooms: [string, number, number, number, number][] = [
    [storey === 0 ? "Lobby" : "South office", 0, 0, length, 6.9],
    ["Meeting room", 0, 7.1, 5.9, 6.9],
    ["Stair hall", 6.1, 7.1, 5.8, 6.9],
    [storey === 0 ? "Café" : "North office", 12.1, 6.9, length - 12.1, 7.1],
  ];
  for (const [index, [name, x, y, width, depth]] of rooms.entries()) {
    const quantities = { Height: height, NetFloorArea: width * depth, NetVolume: width * depth * height };
    author.addSpace(
      `${code}.0${index + 1} ${name}`,
      { storey, at: [x, y, elevation] },
      box(PLASTERBOARD, [0, 0, 0], [width, depth, height]),
      quantities,
    );
  }

  const seats = [1.5, 4.5, 7.5, 10.5, 19.5, 22.5, 25.5, 28.5].filter((x) => x < length && (storey > 0 || x > 18));
  for (const [index, [x, y]] of seats
    .flatMap((x) =>
      x > 18
        ? [
            [x, 2],
            [x, 12],
          ]
        : [[x, 2]],
    )
    .entries()) {
    author.add(types.DESK, { name: `Desk ${code}-${index + 1}`, storey, at: [x, y, elevation], degrees: 90 });
    author.add(types.CHAIR, { name: `Chair ${code}-${index + 1}`, storey, at: [x + 0.7, y, elevation], degrees: 90 });
  }
}

function addSurface(
  author: ModelAuthor,
  entity: string,
  name: string,
  finish: Finish,
  storey: number,
  at: Vec3,
  size: Vec3,
): void {
  const type = types.plainType(entity, `${name} build-up`, "NOTDEFINED", finish);
  author.add(type, { name, storey, at, solids: [box(finish, [0, 0, 0], size)] });
}

function addRoofAndTerrace(author: ModelAuthor): void {
  const roof = STOREYS[ROOF].elevation;
  const { elevation: deck, length: rooms } = STOREYS[TERRACE];
  const end = STOREYS[0].length;
  for (const side of ["South", "East", "North", "West"] as const) {
    addWall(author, types.BRICK_WALL, facade(side, ROOF, `${side} parapet`, rooms, roof - SLAB_THICKNESS, roof + 0.6));
    if (side === "West") continue;
    const whole = facade(
      side,
      TERRACE,
      `Terrace upstand ${side.toLowerCase()}`,
      end,
      deck - SLAB_THICKNESS,
      deck + 0.3,
    );
    const run =
      side === "East"
        ? whole
        : { ...whole, ...positionOn(whole, side === "South" ? rooms + 2 * OUTER : 0, 0), length: end - rooms };
    addWall(author, types.RENDERED_WALL, run);
    const solids = [
      box(GLASS, [0, -0.01, 0], [run.length, 0.01, 0.8]),
      box(ALUMINIUM, [0, -0.03, 0.8], [run.length, 0.03, 0.85]),
    ];
    author.add(types.RAILING, {
      ...positionOn(run, 0, run.height),
      name: `Terrace railing ${side.toLowerCase()}`,
      solids,
      quantities: { Length: run.length },
    });
  }
  addSurface(
    author,
    "IfcCovering",
    "Green roof",
    SEDUM,
    ROOF,
    [-OVERHANG, -OVERHANG, roof],
    [10.8, DEPTH + 2 * OVERHANG, 0.1],
  );
  addSurface(
    author,
    "IfcCovering",
    "Terrace decking",
    PAVING,
    TERRACE,
    [rooms + OUTER, -OVERHANG, deck],
    [end - rooms - FACADE_THICKNESS, DEPTH + 2 * OVERHANG, 0.05],
  );
  addSurface(author, "IfcCovering", "Terrace planter", SEDUM, TERRACE, [26.5, 1, deck + 0.05], [2.6, 12, 0.4]);
  for (let index = 0; index < 20; index++) {
    const at: Vec3 = [1 + 2.1 * (index % 4), 1.6 + 2.4 * Math.floor(index / 4), roof + 0.1];
    author.add(types.SOLAR_PANEL, { name: `Solar panel ${index + 1}`, storey: ROOF, at });
  }
  const frame = [1, DEPTH - 1.16].flatMap((y) => [
    box(OAK, [0, y, 2.75], [6.2, y + 0.16, 3]),
    box(OAK, [5.8, y, 0], [5.96, y + 0.16, 2.75]),
  ]);
  const slats = Array.from({ length: 10 }, (_, index) =>
    box(OAK, [0.5 + 0.6 * index, 0.5, 3], [0.58 + 0.6 * index, DEPTH - 0.5, 3.2]),
  );
  author.add(types.PERGOLA, {
    name: "Pergola",
    storey: TERRACE,
    at: [rooms + OUTER, 0, deck + 0.05],
    solids: [...frame, ...slats],
  });
}

function addGrounds(author: ModelAuthor): void {
  const posts = [-2.8, 2.7].map((x) => box(ALUMINIUM, [x, -1.4, 0], [x + 0.1, -1.3, 3.2]));
  author.add(types.CANOPY, {
    name: "Entrance canopy",
    storey: 0,
    at: [15, -2.025, 0],
    solids: [block(ALUMINIUM, [6.4, 3.15, 0.2], 3.2), ...posts],
  });
  addSurface(author, "IfcGeographicElement", "Lawn", LAWN, 0, [-8, -10, -0.9], [46, 30, 0.75]);
  addSurface(author, "IfcGeographicElement", "Forecourt", PAVING, 0, [-2, -4.5, -0.15], [35, 20.5, 0.12]);
  addSurface(author, "IfcGeographicElement", "Path", PAVING, 0, [12.5, -10, -0.15], [5, 5.5, 0.12]);
  const trees = [
    [-4.5, -7],
    [2, -7.4],
    [7.5, -7],
    [35.6, 12],
    [35.6, 17.4],
    [-5, 17.4],
  ];
  for (const [index, [x, y]] of trees.entries()) {
    author.add(types.TREE, { name: `Tree ${index + 1}`, storey: 0, at: [x, y, -0.15], degrees: 50 * index });
  }
}

export function writeArchitecture(): string {
  const author = new ModelAuthor("Architecture");
  for (let storey = 0; storey < ROOF; storey++) {
    addFacades(author, storey);
    addRooms(author, storey);
  }
  addRoofAndTerrace(author);
  addGrounds(author);
  return author.finish();
}
