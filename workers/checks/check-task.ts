import { readFile } from "node:fs/promises";
import { constants, getPriority, setPriority } from "node:os";
import type { CheckResult } from "@/core/checks/result";
import { encodeResults, type Findings, RESULTS_FILE, withinLimit } from "@/core/checks/stored-results";
import { CLASH_RULES, type ClashOptions } from "@/core/clash/clash";
import { readEditedModel } from "@/core/edits/edit-model";
import { boxCenter } from "@/core/geometry/box";
import { boxToProject, type Placement, projectPoint } from "@/core/geometry/frames";
import { readIds } from "@/core/ids/read-ids";
import { keyed } from "@/core/models/model";
import type { ObjectKey } from "@/core/models/object-ref";
import { BuildFolder } from "../build/build-folder";
import type { ModelInput } from "../readers/model-reader";

export interface CheckedBuild {
  readonly modelId: string;
  readonly buildDir: string;
  readonly placement: Placement;
  /** Left out, all of its objects. */
  readonly keys?: readonly ObjectKey[];
}

interface ClashTask extends ClashOptions {
  readonly a: readonly CheckedBuild[];
  readonly b: readonly CheckedBuild[];
}

interface FileTask extends ModelInput {
  readonly build: CheckedBuild;
  /** Without one, the file is verified. */
  readonly idsFile?: string;
}

export type CheckWork = { readonly clash: ClashTask } | { readonly file: FileTask };
export type CheckTask = CheckWork & { readonly outDir: string };

type OnProgress = (share: number) => void;

/** The share of a check's time that goes on opening the file. */
const OPENING = 0.3;

async function findInSets({ a, b, ...options }: ClashTask, onProgress: OnProgress): Promise<Findings> {
  const { findClashes, hasElements } = await import("./clash/find-clashes");
  const [first, second] = [a, b].map((set) =>
    set.map((build) => ({ ...build, read: new BuildFolder(build.buildDir).read })),
  );
  const results = await findClashes(first, second, { ...options, onProgress });
  const isEitherEmpty = results.length === 0 && !((await hasElements(first)) && (await hasElements(second)));
  const tested = Object.values(CLASH_RULES).filter((rule) => options.clearance > 0 || rule !== CLASH_RULES.clearance);
  const rules = tested.map((rule) => ({
    rule,
    found: results.filter((each) => each.rule === rule).length,
    omitted: 0,
    ...(isEitherEmpty && { applicable: 0 }),
  }));
  return { results, rules };
}

async function findInFile({ build, idsFile, ...input }: FileTask, onProgress: OnProgress): Promise<Findings> {
  const { modelId, placement } = build;
  const { withOpenIfc } = await import("../ifc/open-ifc");
  const { uploaded, objects } = await readEditedModel(new BuildFolder(build.buildDir).read);
  const byKey = keyed(objects);
  const { results, rules } = await withOpenIfc<Findings>(
    { ...input, encoding: uploaded.facts.encoding },
    async (ifc) => {
      if (!idsFile) {
        const { verifyIfc } = await import("./verify/verify-ifc");
        return verifyIfc(ifc, { modelId, skipped: uploaded.facts.skipped });
      }
      const { validateIfc } = await import("./ids/validate-ifc");
      const ids = readIds(await readFile(idsFile), input.limits.xmlDepth);
      const onShare: OnProgress = (share) => onProgress(OPENING + (1 - OPENING) * share);
      const { results, specifications } = validateIfc(ifc, { modelId, ids, onProgress: onShare });
      return { results, rules: specifications.map(({ passed: _passed, failed: _failed, ...tally }) => tally) };
    },
    (share) => onProgress(OPENING * share),
  );
  function located(result: CheckResult): CheckResult {
    const inModel = result.objects.map(({ key }) => byKey.get(key)?.box).find(Boolean);
    const box = inModel && boxToProject(inModel, placement);
    return box ? { ...result, box, point: projectPoint(boxCenter(box)) } : result;
  }
  return { results: results.map(located), rules };
}

/** Runs in a process of its own, and writes `RESULTS_FILE`. */
export async function runCheckTask(task: CheckTask, onProgress: OnProgress): Promise<Findings["rules"]> {
  // Builds and requests come first on a busy machine.
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  const findings = await ("clash" in task ? findInSets(task.clash, onProgress) : findInFile(task.file, onProgress));
  const { results, rules } = withinLimit(findings);
  await new BuildFolder(task.outDir).write(RESULTS_FILE, encodeResults(results));
  return rules;
}
