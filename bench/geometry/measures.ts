import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Box } from "@/core/geometry/frames";
import { surfaceArea, transformPoints } from "@/core/geometry/mesh";
import { DEFAULT_LIMITS } from "@/core/limits";
import { memoize } from "@/core/memoize";
import { type Body, isDrawn } from "@/core/models/model";
import type { Shape } from "@/core/models/model-geometry";
import { shapeOf } from "@/core/models/placed-vertices";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { readIfcBytes } from "@/workers/ifc/ifc-bytes";
import { readIfc } from "@/workers/ifc/read-ifc";
import { cachedInput, type Input } from "../support/inputs";

export interface Measures {
  readonly globalId: string;
  readonly type: string;
  readonly box: Box;
  readonly area: number;
}

const PYTHON = process.env.SNAGLINE_IFCOPENSHELL_PYTHON ?? "python3";
const ORACLE = join(PACKAGE_ROOT, "bench", "geometry", "oracle.py");

export async function bySnagline({ path }: Input): Promise<Measures[]> {
  const made = new Map<string, Shape>();
  const { objects } = await readIfc({
    input: path,
    limits: DEFAULT_LIMITS,
    shapes: { get: (hash) => made.get(hash), add: (hash, shape) => made.set(hash, shape) },
    knownBodies: new Map(),
    storeRecords: async () => undefined,
    onProgress: () => undefined,
  });
  const areaOf = memoize(({ parts }: Body) =>
    parts.reduce((sum, { shape, matrix }) => {
      const { positions, indices } = shapeOf(made, shape);
      // Without the shift, which 32 bits would blur.
      return sum + surfaceArea({ positions: transformPoints(positions, matrix.slice().fill(0, 12, 15)), indices });
    }, 0),
  );
  return objects.filter(isDrawn).map(({ globalId, type, box, body }) => ({ globalId, type, box, area: areaOf(body) }));
}

/** IfcOpenShell knows a schema only by the name of a release. */
function withReleasedSchema(bytes: Buffer): Buffer {
  const text = bytes
    .toString("latin1")
    .replace(/'IFC2X_FINAL'/i, "'IFC2X3'")
    .replace(/'IFC4X3_RC\d'/i, "'IFC4X3_ADD2'");
  return Buffer.from(text, "latin1");
}

/** Or why there is no answer. It is slow, so the answer is kept. */
export async function byIfcOpenShell({ name, path }: Input, seconds: number): Promise<Measures[] | string> {
  const bytes = withReleasedSchema(await readIfcBytes(path, DEFAULT_LIMITS.ifcBytes));
  const hash = createHash("sha1")
    .update(bytes)
    .update(await readFile(ORACLE))
    .digest("hex")
    .slice(0, 12);
  let failure: string | undefined;
  const answer = await cachedInput(`${name}-${hash}.json`, async (output) => {
    if (spawnSync(PYTHON, ["-c", "import ifcopenshell.geom"]).status !== 0) {
      throw new Error("Install ifcopenshell from conda-forge, and name its Python in SNAGLINE_IFCOPENSHELL_PYTHON.");
    }
    await writeFile(`${output}.ifc`, bytes);
    const { status, error } = spawnSync(PYTHON, [ORACLE, `${output}.ifc`, output], { timeout: seconds * 1000 });
    await rm(`${output}.ifc`);
    if (status === 0) return;
    failure = error ? `no answer in ${seconds} s` : "IfcOpenShell fails";
    throw new Error(failure);
  }).catch((error) => (failure ? undefined : Promise.reject(error)));
  const objects: Measures[] = answer ? JSON.parse(await readFile(answer, "utf8")).objects : [];
  return failure ?? objects;
}
