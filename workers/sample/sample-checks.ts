import { derivedGuid } from "@/core/bcf/values";
import type { ObjectSet } from "@/core/checks/check";
import { saveClashCheck } from "@/server/features/checks/checks";
import { saveIds } from "@/server/features/checks/ids-files";
import type { ModelView } from "@/server/features/models/model-view";
import type { Caller } from "@/server/platform/services";
import type { SampleModel } from "./sample-building";
import { SAMPLE_REQUIREMENTS } from "./sample-requirements";

/** It adds nothing the second time, nor a check whose model the owner has already removed. */
export async function addSampleChecks(caller: Caller, projectId: string, models: readonly ModelView[]): Promise<void> {
  function setOf(model: SampleModel): ObjectSet | undefined {
    const id = models.find(({ name }) => name === model)?.id;
    return id ? { modelIds: [id], types: [], search: "" } : undefined;
  }
  const [a, b, architecture] = [setOf("Ducts"), setOf("Structure"), setOf("Architecture")];
  const ref = (name: string): { projectId: string; checkId: string } => ({
    projectId,
    checkId: derivedGuid(projectId, name),
  });
  if (a && b) {
    await saveClashCheck(caller, {
      ...ref("clash"),
      name: "Ducts against structure",
      a,
      b,
      tolerance: 0.01,
      clearance: 0,
    });
  }
  if (architecture) await saveIds(caller, { ...ref("ids"), ids: SAMPLE_REQUIREMENTS, modelIds: architecture.modelIds });
}
