import type { CheckResult } from "@/core/checks/result";
import type { Ids } from "@/core/ids/ids";
import type { Shape } from "@/core/models/model-geometry";
import { type Assembled, assemble } from "@/workers/ifc/assemble";
import { makeBodies } from "@/workers/ifc/geometry/make-bodies";
import { type OpenIfc, withOpenIfc } from "@/workers/ifc/open-ifc";
import type { ModelInput } from "../readers/model-reader";
import { type Validation, validateIfc } from "./ids/validate-ifc";
import { type Verification, verifyIfc } from "./verify/verify-ifc";

export interface CheckFileOptions extends ModelInput {
  readonly modelId: string;
  readonly ids?: Ids;
}

export interface FileCheck {
  readonly verification: Verification;
  readonly validation?: Validation;
}

/** The part of a build that finds what is skipped, and where each object is. */
async function tessellate(ifc: OpenIfc): Promise<Assembled> {
  const made = new Map<string, Shape>();
  const shapes = { get: (hash: string) => made.get(hash), add: (hash: string, shape: Shape) => made.set(hash, shape) };
  const bodies = await makeBodies(ifc, {
    shapes,
    knownBodies: new Map(),
    onProgress: () => undefined,
  });
  return assemble(ifc, { bodies, shapes, recordHashes: new Map() });
}

/** Checks a file that has no build. Boxes are in the file's own frame. */
export function checkFile({ modelId, ids, ...input }: CheckFileOptions): Promise<FileCheck> {
  return withOpenIfc(input, async (ifc) => {
    const { objects, skipped } = await tessellate(ifc);
    const boxes = new Map(objects.map(({ key, box }) => [key, box]));
    const withBoxes = <Outcome extends { results: readonly CheckResult[] }>(outcome: Outcome): Outcome => ({
      ...outcome,
      results: outcome.results.map((result) => ({ ...result, box: boxes.get(result.objects[0]?.key) ?? undefined })),
    });
    return {
      verification: withBoxes(verifyIfc(ifc, { modelId, skipped })),
      validation: ids && withBoxes(validateIfc(ifc, { modelId, ids })),
    };
  });
}
