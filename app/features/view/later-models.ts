import type { Model } from "@/app/features/project/store";
import { formatCount } from "@/app/shared/ui/format";
import { toast } from "@/app/shared/ui/toast";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";

/** Says so when an old view shows models that it was not made with. A view that names no revision cannot tell. */
export function noteLaterModels(revisions: Viewpoint["revisions"], models: readonly Model[]): void {
  const later = models.filter(({ id, revision }) => revision && !(id in revisions));
  if (later.length === 0 || Object.keys(revisions).length === 0) return;
  const subject = later.length === 1 ? `${later[0].name} was` : `${formatCount(later.length, "model")} were`;
  toast(`${subject} added after this view was made.`);
}
