import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { UNIT_CUBE_HASH } from "@/core/edits/added-box";
import type { Edit } from "@/core/edits/edit";
import { readEditedModel } from "@/core/edits/edit-model";
import { UNIT_CUBE } from "@/core/geometry/oriented-box";
import { DEFAULT_LIMITS } from "@/core/limits";
import { type BuildSummary, summaryInEnglish } from "@/core/models/build-summary";
import { isDrawn, placeObjects } from "@/core/models/model";
import { readShapes } from "@/core/models/shape-pack";
import { scratchDirectory } from "@/server/testing/scratch";
import { BuildFolder } from "../build-folder";
import { applyEdits, buildModel } from "../build-model";
import type { BuildControls } from "../build-process";
import type { BuildOptions } from "../build-request";

export type Built = Awaited<ReturnType<typeof opened>>;

async function opened(directory: string, summary: BuildSummary) {
  const { read } = new BuildFolder(directory);
  const { uploaded, objects } = await readEditedModel(read);
  const named = (name: string) => {
    const object = objects.find((candidate) => candidate.name === name);
    if (!object) throw new Error(`The build has no object named ${name}.`);
    return object;
  };
  async function geometry() {
    const wanted = new Set(uploaded.packs.flatMap(({ shapes }) => shapes.map(([hash]) => hash)));
    const shapes = (await readShapes(read, uploaded.packs, wanted)).set(UNIT_CUBE_HASH, UNIT_CUBE);
    return { objects: placeObjects(objects.filter(isDrawn), uploaded.storeys), shapes };
  }
  return { directory, summary: summaryInEnglish(summary), read, objects, storeys: uploaded.storeys, named, geometry };
}

/** Real builds in a scratch folder. Call it outside the tests themselves. */
export function testBuilds() {
  const scratch = scratchDirectory();
  let count = 0;
  const path = (name = "build") => join(scratch, `${++count}-${name}`);
  function file(content: string | Uint8Array, name = "model.ifc") {
    const written = path(name);
    writeFileSync(written, content);
    return written;
  }
  async function build(input: string, options: Partial<BuildOptions & BuildControls> = {}) {
    const outDir = path();
    return opened(outDir, await buildModel({ input, outDir, limits: DEFAULT_LIMITS, ...options }));
  }
  async function edit(previous: Built, edits: Edit[], controls: BuildControls = {}) {
    const outDir = path();
    return opened(outDir, await applyEdits({ previousDir: previous.directory, edits, outDir, ...controls }));
  }
  return { path, file, build, edit };
}
