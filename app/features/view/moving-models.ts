import { boxToProject, composePlacements } from "@/core/geometry/frames";
import type { Seconds } from "@/core/issues/time";
import { placementOf, poseAt } from "@/core/schedule/motion";
import type { Schedule } from "@/core/schedule/schedule";
import type { ShownModel } from "./view-state";

/** A model that a schedule moves is site equipment: it is drawn only while that schedule has it on the site. */
export function moveModel(
  model: ShownModel,
  schedules: readonly Pick<Schedule, "id" | "motions">[],
  playing: { id: string; date: Seconds } | null,
): ShownModel {
  const motions = schedules.flatMap(({ id, motions }) =>
    motions.filter(({ modelId }) => modelId === model.modelId).map((motion) => ({ id, motion })),
  );
  if (motions.length === 0) return model;
  const motion = motions.find(({ id }) => id === playing?.id)?.motion;
  const pose = motion && playing && poseAt(motion, playing.date);
  const atRest = { placement: model.placement, bounds: model.bounds, visible: model.visible };
  if (!motion || !pose) return { ...model, atRest, visible: false };
  const moved = placementOf(motion, pose);
  return {
    ...model,
    atRest,
    placement: composePlacements(model.placement, moved),
    bounds: model.bounds && boxToProject(model.bounds, moved),
  };
}
