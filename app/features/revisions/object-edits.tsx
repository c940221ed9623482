import { type ReactNode, useEffect, useMemo, useState } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { ViewOverlay } from "@/app/features/view/anchored";
import { loadBounds } from "@/app/features/view/model-indexes";
import { useViewState } from "@/app/features/view/view-provider";
import type { ShownModel } from "@/app/features/view/view-state";
import { Field, Select } from "@/app/shared/ui/field";
import { formatCount } from "@/app/shared/ui/format";
import { toastError } from "@/app/shared/ui/toast-error";
import type { Edit } from "@/core/edits/edit";
import { AXES, AXIS_NAMES, motionEdits, toRadians } from "@/core/edits/motion";
import { boxCenter } from "@/core/geometry/box";
import { type ProjectPoint, projectPoint, type Vec3 } from "@/core/geometry/frames";
import type { ObjectKey, ObjectRef } from "@/core/models/object-ref";
import type { Viewer } from "@/viewer/viewer";
import { useDrag } from "./drag-previews";
import { EditForm, type ModelEdit } from "./edit-form";
import { MoveGizmo, RotateGizmo } from "./gizmos";
import { NumberField, VectorFields } from "./number-fields";

const STILL = { offset: [0, 0, 0] as Vec3, degrees: 0 };

function editsByModel(
  objects: readonly ObjectRef[],
  models: readonly ShownModel[],
  editsOf: (keys: ObjectKey[], model: ShownModel) => Edit[],
): ModelEdit[] {
  return models.flatMap((model) => {
    const keys = objects.filter(({ modelId }) => modelId === model.modelId).map(({ key }) => key);
    return keys.length === 0 ? [] : editsOf(keys, model).map((edit) => ({ modelId: model.modelId, edit }));
  });
}

/** The middle of the objects, read again when a new revision may have moved them. */
function useCentre(objects: readonly ObjectRef[]): ProjectPoint | null {
  const models = useViewState((state) => state.shownModels);
  const [centre, setCentre] = useState<ProjectPoint | null>(null);
  useEffect(() => {
    let isCurrent = true;
    loadBounds(objects, models).then((box) => isCurrent && setCentre(box && projectPoint(boxCenter(box))), toastError);
    return () => {
      isCurrent = false;
    };
  }, [objects, models]);
  return centre;
}

export function MotionEdit({ viewer, kind }: { viewer: Viewer; kind: "move" | "rotate" }): ReactNode {
  const objects = useWorkspace((state) => state.selection);
  const models = useViewState((state) => state.shownModels);
  const pivot = useCentre(objects);
  const [axis, setAxis] = useState(2);
  // A draft belongs to the selection that it was made for.
  const [draft, setDraft] = useState({ ...STILL, objects });
  const { offset, degrees } = draft.objects === objects ? draft : STILL;
  const change = (values: Partial<typeof STILL>): void => setDraft({ offset, degrees, objects, ...values });
  const isMoved = degrees !== 0 || offset.some((metres) => metres !== 0);
  const drag = useMemo(
    () => (pivot && isMoved ? { objects, pivot, axis: AXES[axis], rotation: toRadians(degrees), offset } : null),
    [objects, pivot, axis, degrees, offset, isMoved],
  );
  useDrag(drag);

  const edits = drag ? editsByModel(objects, models, (keys, { placement }) => motionEdits(drag, keys, placement)) : [];
  const reset = (): void => change(STILL);
  return (
    <EditForm action="Apply" edits={edits} onApplied={reset} onReset={isMoved ? reset : undefined}>
      {kind === "move" ? (
        <VectorFields value={offset} onChange={(next) => change({ offset: next })} />
      ) : (
        <div className="flex gap-2">
          <NumberField label="Angle (°)" value={degrees} onChange={(next) => change({ degrees: next })} />
          <Field label="About" className="flex-1">
            <Select value={axis} onChange={(event) => setAxis(Number(event.target.value))}>
              {AXIS_NAMES.map((name, index) => (
                <option key={name} value={index}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
        </div>
      )}
      <ViewOverlay>
        {pivot && kind === "move" && (
          <MoveGizmo viewer={viewer} origin={pivot} offset={offset} onChange={(next) => change({ offset: next })} />
        )}
        {pivot && kind === "rotate" && (
          <RotateGizmo
            viewer={viewer}
            pivot={pivot}
            axis={axis}
            degrees={degrees}
            onChange={(next) => change({ degrees: next })}
          />
        )}
      </ViewOverlay>
    </EditForm>
  );
}

export function RemoveEdit(): ReactNode {
  const objects = useWorkspace((state) => state.selection);
  const select = useWorkspace((state) => state.select);
  const models = useViewState((state) => state.shownModels);
  const edits = editsByModel(objects, models, (keys) => [{ kind: "remove", keys }]);
  return (
    <EditForm action={`Remove ${formatCount(objects.length, "object")}`} edits={edits} onApplied={() => select([])} />
  );
}
