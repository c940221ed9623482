import type { Vec3 } from "@/core/geometry/frames";
import { rotationAbout, transformPoint } from "@/core/models/transform";
import { CURTAIN_WALL, MULLION, PANE } from "./architecture-types";
import { ALUMINIUM, GLASS } from "./finishes";
import type { ElementType, ModelAuthor, Position } from "./model-author";
import { block, box } from "./solids";

/** A straight run of wall: it starts at `at`, on its centre line, and its outside is to the right. */
export interface Run extends Position {
  readonly name: string;
  readonly length: number;
  readonly height: number;
}

export interface Filling {
  readonly type: ElementType;
  readonly name: string;
  /** To its centre, from the start of the run. */
  readonly along: number;
  readonly sill: number;
}

export function positionOn({ storey, at, degrees = 0 }: Run, along: number, up: number): Position {
  const point: Vec3 = [at[0] + along, at[1], at[2] + up];
  return { storey, degrees, at: transformPoint(rotationAbout(at, [0, 0, 1], degrees), point) };
}

export function addWall(author: ModelAuthor, type: ElementType, run: Run, fillings: readonly Filling[] = []): void {
  const { length, height } = run;
  const width = (type.layers ?? []).reduce((sum, [, thickness]) => sum + thickness, 0);
  const netArea = fillings.reduce((area, { type: { size = [0, 0] } }) => area - size[0] * size[1], length * height);
  const wall = author.add(type, {
    ...run,
    solids: [box(type.material, [0, -width / 2, 0], [length, width / 2, height])],
    quantities: { Length: length, Height: height, Width: width, NetSideArea: netArea, NetVolume: netArea * width },
  });
  for (const { type: fillingType, name, along, sill } of fillings) {
    const [across, up] = fillingType.size ?? [0, 0];
    const position = positionOn(run, along, sill);
    const filling = author.add(fillingType, {
      ...position,
      name,
      quantities: { Width: across, Height: up, Area: across * up },
    });
    author.cut(wall, `Opening for ${name}`, position, block(type.material, [across, width + 0.2, up]), filling);
  }
}

const PANE_WIDTH = 2;
const TRANSOM = 2.6;

/** `door` takes the place of the lower pane that it stands in. */
export function addCurtainWall(author: ModelAuthor, run: Run, door?: Filling): void {
  const { name, length, height } = run;
  const whole = author.add(CURTAIN_WALL, { ...run, quantities: { Length: length, Height: height } });
  const bays = Math.round(length / PANE_WIDTH);
  const width = length / bays;
  for (const [index, z] of [TRANSOM, height - 0.08].entries()) {
    const solids = [box(ALUMINIUM, [0, -0.08, 0], [length, 0.08, 0.08])];
    author.add(MULLION, { ...positionOn(run, 0, z), name: `${name}, transom ${index + 1}`, whole, solids });
  }
  for (let bay = 0; bay <= bays; bay++) {
    const solids = [block(ALUMINIUM, [0.08, 0.2, height])];
    author.add(MULLION, { ...positionOn(run, bay * width, 0), name: `${name}, mullion ${bay + 1}`, whole, solids });
    if (bay === bays) break;
    const hasDoor = door && Math.floor(door.along / width) === bay;
    if (hasDoor) author.add(door.type, { ...positionOn(run, door.along, 0), name: door.name, whole });
    const pane = box(GLASS, [0.04, -0.015, hasDoor ? TRANSOM : 0], [width - 0.04, 0.015, height - 0.08]);
    author.add(PANE, { ...positionOn(run, bay * width, 0), name: `${name}, pane ${bay + 1}`, whole, solids: [pane] });
  }
}
