import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { EMPTY_BOX, unionBox } from "@/core/geometry/box";
import { inEnglish } from "@/core/messages/message";
import { isDrawn, placeObjects } from "@/core/models/model";
import { assemble } from "../assemble";
import { TessellatorPool } from "../geometry/engine/tessellator-pool";
import { makeBodies } from "../geometry/make-bodies";
import { merged, signedVolume, transformed } from "../geometry/solids/exact-mesh";
import { openIfc } from "../open-ifc";
import { StepFile } from "../step/step-file";

export const CASES = join(import.meta.dirname, "cases");

/** Reads a file's geometry in this process, and measures its elements. */
export async function measure(text: string | Buffer, secondsPerTask = 60) {
  const ifc = openIfc(new StepFile(Buffer.from(text)), new TessellatorPool(secondsPerTask));
  const made = new Map();
  const shapes = {
    get: (hash: string) => made.get(hash),
    add: (hash: string, shape: unknown) => made.set(hash, shape),
  };
  const bodies = await makeBodies(ifc, { shapes, knownBodies: new Map(), onProgress: () => undefined }).finally(() =>
    ifc.pool.close(),
  );
  const { objects, storeys, skipped, incomplete } = assemble(ifc, { bodies, shapes, recordHashes: new Map() });
  const elements = objects.filter(isDrawn).filter(({ kind }) => kind === "element");
  const parts = placeObjects(elements, storeys).flatMap((object) => object.parts);
  const mesh = merged(parts.map(({ shape, matrix }) => transformed(made.get(shape), matrix)));
  const { min, max } = elements.reduce((all, { box }) => unionBox(all, box), EMPTY_BOX);
  const byName = (list: typeof skipped) =>
    Object.fromEntries(list.map(({ name, reason }) => [name, inEnglish(reason)]));
  return {
    elements,
    mesh,
    objects: elements.length,
    shapes: made,
    bounds: [...min, ...max],
    volume: signedVolume(mesh),
    colors: [...new Set(parts.map(({ color }) => color.toString(16).toUpperCase().padStart(8, "0")))].sort(),
    skipped: byName(skipped),
    incomplete: byName(incomplete),
  };
}

export const measureFile = (path: string) => measure(readFileSync(path));

export function expectBounds({ bounds }: { bounds: readonly number[] }, expected: readonly number[], tolerance = 1e-5) {
  expect(bounds.map((value, at) => (Math.abs(value - expected[at]) <= tolerance ? expected[at] : value))).toEqual(
    expected,
  );
}
