import { useQuery } from "@tanstack/react-query";
import { indexOf } from "@/app/features/view/model-indexes";
import { objectListQuery } from "@/app/features/view/object-lists";
import { useViewState } from "@/app/features/view/view-provider";
import type { ShownModel } from "@/app/features/view/view-state";
import type { ObjectKey } from "@/core/models/object-ref";
import { type ModelIndex, visibilityIn } from "@/core/viewpoints/components";
import type { Visibility } from "@/core/viewpoints/viewpoint";

type Rule = (key: ObjectKey) => boolean;

const ALWAYS: Rule = () => true;
/** Every row of a model asks, and working out the rule takes as long as there are exceptions. */
const lastRules = new WeakMap<ModelIndex, { visibility: Visibility; rule: Rule }>();

/** Says yes to all until the model's object list has loaded. */
export function useIsObjectVisible(model: ShownModel, enabled: boolean): Rule {
  const visibility = useViewState((state) => state.visibility);
  const list = useQuery({ ...objectListQuery(model), enabled }).data;
  if (!list) return ALWAYS;
  const index = indexOf(model.modelId, list);
  const last = lastRules.get(index);
  const rule = last?.visibility === visibility ? last.rule : visibilityIn(visibility, index);
  lastRules.set(index, { visibility, rule });
  return rule;
}
