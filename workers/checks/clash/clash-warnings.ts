import { findFarModels } from "@/core/federation/far-models";
import { EMPTY_BOX, isEmptyBox, unionBox } from "@/core/geometry/box";
import { boxToProject, type Placement } from "@/core/geometry/frames";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import { areOnDifferentMaps } from "@/core/models/map-conversion";
import type { Model } from "@/core/models/model";

export interface PlacedFile {
  readonly path: string;
  readonly model: Model;
  readonly placement: Placement;
}

/** Why a search of these files may miss clashes, or find false ones. */
export function clashWarnings(files: readonly PlacedFile[]): Message[] {
  const warnings = files.flatMap(({ path, model: { facts } }) => [
    ...(facts.skipped.length > 0 ? [message("placing.untested", { path, count: facts.skipped.length })] : []),
    ...(facts.incomplete?.length ? [message("placing.incomplete", { path, count: facts.incomplete.length })] : []),
  ]);
  const [first, second] = files.map(({ model }) => model.facts.mapConversion);
  if (first?.crs && second?.crs && areOnDifferentMaps(first, second)) {
    warnings.push(message("placing.differentMaps", { first: first.crs, second: second.crs }));
  }
  const placed = files.map(({ path, model, placement }) => {
    const bounds = model.objects.reduce((all, { box }) => (box ? unionBox(all, box) : all), EMPTY_BOX);
    return { id: path, bounds: isEmptyBox(bounds) ? null : boxToProject(bounds, placement) };
  });
  for (const { gap } of findFarModels(placed).values()) warnings.push(message("placing.farApart", { metres: gap }));
  return warnings;
}
