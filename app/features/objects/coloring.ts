import { objectListQuery } from "@/app/features/view/object-lists";
import type { ShownModel } from "@/app/features/view/view-state";
import { api, queryClient } from "@/app/shared/api/client";
import { mapConcurrently } from "@/core/concurrency";
import {
  buildLegend,
  categoryColor,
  type LegendEntry,
  legendVariant,
  listedGroups,
  wholeModelVariant,
} from "@/core/objects/color-by";
import type { Variant } from "@/core/variants/variant";
import { fieldOfChoice } from "./color-choice";

const LISTS_AT_ONCE = 6;

export interface Coloring {
  readonly variant: Variant;
  readonly legend: readonly (LegendEntry & { readonly modelId?: string })[];
}

function colorByModel(models: readonly ShownModel[]): Coloring {
  const legend = models.map(({ modelId, name }, at) => ({
    modelId,
    label: name,
    color: categoryColor(at),
    count: 0,
    groups: [],
  }));
  return { legend, variant: wholeModelVariant(legend.map(({ modelId, color }) => [modelId, color])) };
}

async function listedLegend(models: readonly ShownModel[], by: "type" | "storey"): Promise<LegendEntry[]> {
  const groups = await mapConcurrently(models, LISTS_AT_ONCE, async (model) =>
    listedGroups(model.modelId, await queryClient.fetchQuery(objectListQuery(model)), by),
  );
  return buildLegend(groups.flat(), by === "storey" ? "given" : "alphabetical");
}

export async function loadColoring(
  projectId: string,
  choice: string,
  models: readonly ShownModel[],
): Promise<Coloring> {
  if (choice === "model") return colorByModel(models);
  const field = fieldOfChoice(choice);
  const revisionIds = models.map(({ revisionId }) => revisionId);
  const legend = field
    ? buildLegend(await api.objects.values.query({ projectId, field, revisionIds }))
    : await listedLegend(models, choice === "type" ? "type" : "storey");
  return { legend, variant: legendVariant(legend) };
}
