import { boxCenter, boxGap } from "@/core/geometry/box";
import type { Vec3 } from "@/core/geometry/frames";
import { anchoredObject } from "@/core/issues/anchor";
import type { Issue } from "@/core/issues/issue";
import { pinPosition } from "@/core/issues/pins";
import type { ProjectObjects } from "@/server/features/bcf/project-objects";
import type { ModelView } from "@/server/features/models/model-view";
import { type DrawnPlan, drawPlan } from "./draw/draw-plan";
import type { ProjectGeometry } from "./draw/project-geometry";
import type { PlanPicture } from "./report-pictures";

/** Metres. A pin on a slab's edge or in its screed still belongs to the storey above. */
const FLOOR_TOLERANCE = 0.05;

const clampShare = (share: number): number => Math.min(Math.max(share, 0), 1);

/** Each storey's plan is drawn once, however many issues are on it. */
export class Plans {
  private readonly drawn = new Map<string, Promise<DrawnPlan | null>>();

  constructor(
    private readonly geometry: ProjectGeometry,
    private readonly objects: ProjectObjects,
  ) {}

  /** Null for an issue that is nowhere in a model. A model without storeys is shown from above. */
  async of(issue: Issue): Promise<PlanPicture | null> {
    const box = this.objects.boxOf(issue.objects);
    const point = pinPosition(issue.pin, this.objects.placements) ?? (box && boxCenter(box));
    const object = anchoredObject(issue.pin) ?? issue.objects[0];
    const model = point && (this.objects.models.find(({ id }) => id === object?.modelId) ?? this.modelAround(point));
    if (!point || !model?.bounds) return null;

    const { storeys } = await this.geometry.read(model);
    const lift = model.placement.offset[2];
    const floors = storeys.flatMap(({ name, elevation }, index) =>
      elevation === null ? [] : [{ index, name, height: elevation + lift }],
    );
    const own = object && this.objects.find(object)?.storey;
    const floor =
      floors.find(({ index }) => index === own) ??
      floors.findLast(({ height }) => height <= point[2] + FLOOR_TOLERANCE) ??
      floors.at(0);

    const key = `${model.id} ${floor?.index}`;
    if (!this.drawn.has(key)) this.drawn.set(key, drawPlan(this.geometry, model.bounds, floor?.height ?? null));
    const plan = await this.drawn.get(key);
    if (!plan) return null;
    const { min, max } = plan.area;
    return {
      picture: plan.picture,
      caption: floor?.name || model.name,
      x: clampShare((point[0] - min[0]) / (max[0] - min[0])),
      y: clampShare((max[1] - point[1]) / (max[1] - min[1])),
    };
  }

  private modelAround(point: Vec3): ModelView | undefined {
    return this.objects.models.find(({ bounds }) => bounds && boxGap(bounds, { min: point, max: point }) < 1);
  }
}
