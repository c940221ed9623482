import type { Placement } from "@/core/geometry/frames";
import type { Storey } from "@/core/models/object-list";
import type { Plan } from "./viewpoint";

/** Metres. Floors that lie closer are one storey: the engineer's level is the slab, and the architect's the finish. */
const SAME_STOREY = 0.3;
/** Metres above the top floor in which pins still belong to it. */
const TOP_STOREY_HEIGHT = 1000;

/** One plan for each storey of a federation, lowest first, in the project frame. The earlier model names it. */
export function plansOf(models: readonly { storeys: readonly Storey[]; placement: Placement }[]): Plan[] {
  const floors: Omit<Plan, "ceiling">[] = [];
  for (const { storeys, placement } of models) {
    for (const { name, elevation } of storeys) {
      if (elevation === null) continue;
      const floor = elevation + placement.offset[2];
      if (floors.every((other) => Math.abs(other.floor - floor) >= SAME_STOREY)) floors.push({ name, floor });
    }
  }
  return floors
    .sort((a, b) => a.floor - b.floor)
    .map((plan, index) => ({ ...plan, ceiling: floors[index + 1]?.floor ?? plan.floor + TOP_STOREY_HEIGHT }));
}
