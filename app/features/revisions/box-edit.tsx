import { type ReactNode, useEffect, useState } from "react";
import { ViewOverlay } from "@/app/features/view/anchored";
import { LINE_COLOR } from "@/app/features/view/use-drawn-scene";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { Field, Input, Select } from "@/app/shared/ui/field";
import { toastError } from "@/app/shared/ui/toast-error";
import type { AddBox } from "@/core/edits/edit";
import { boxToModel, movePoint, toRadians } from "@/core/edits/motion";
import { type ProjectPoint, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add, scale, subtract } from "@/core/geometry/vec3";
import { newGlobalId } from "@/core/models/global-id";
import { UP } from "@/core/viewpoints/camera";
import { boxSections, sectionOutlines } from "@/core/viewpoints/sections";
import type { Line, Viewer, Pick as ViewerPick } from "@/viewer/viewer";
import { EditForm } from "./edit-form";
import { MoveGizmo } from "./gizmos";
import { ModelSelect } from "./model-select";
import { NumberField, VectorFields } from "./number-fields";

type DraftBox = AddBox & { center: ProjectPoint; modelId: string };

const PURPOSES: Record<AddBox["purpose"], string> = {
  "provision-for-void": "Provision for void",
  placeholder: "Placeholder",
};
const ORIGIN = projectPoint([0, 0, 0]);

const toMillimetre = (metres: number): number => Math.round(metres * 1000) / 1000;

function boxAt({ point: [x, y, z], object }: ViewerPick, before: DraftBox | null): DraftBox {
  const center = projectPoint([toMillimetre(x), toMillimetre(y), toMillimetre(z)]);
  if (before) return { ...before, center };
  const purpose = "provision-for-void";
  return {
    kind: "add-box",
    key: newGlobalId(),
    name: "",
    purpose,
    size: [0.5, 0.5, 0.5],
    degrees: 0,
    center,
    modelId: object.modelId,
  };
}

function edgesOf({ center, size, degrees }: DraftBox): Line[] {
  const upright = { min: subtract(center, scale(size, 0.5)), max: add(center, scale(size, 0.5)) };
  const turn = (point: Vec3): ProjectPoint =>
    projectPoint(movePoint({ pivot: center, axis: UP, rotation: toRadians(degrees), offset: ORIGIN }, point));
  return sectionOutlines(boxSections(upright), upright).map(([start, end]) => ({
    start: turn(start),
    end: turn(end),
    color: LINE_COLOR,
  }));
}

export function BoxEdit({ viewer }: { viewer: Viewer }): ReactNode {
  const view = useView();
  const models = useViewState((state) => state.shownModels);
  const [box, setBox] = useState<DraftBox | null>(null);

  useEffect(
    () =>
      view.clicks.add(({ x, y }) =>
        viewer.pickExact(x, y).then((pick) => pick && setBox((before) => boxAt(pick, before)), toastError),
      ),
    [view, viewer],
  );
  useEffect(() => {
    viewer.setLines("new-box", box ? edgesOf(box) : []);
    return () => viewer.setLines("new-box", []);
  }, [viewer, box]);

  if (!box) return null;
  const change = (values: Partial<DraftBox>): void => setBox({ ...box, ...values });
  const moveTo = (center: Vec3): void => change({ center: projectPoint(center) });
  const { modelId, ...edit } = { ...box, name: box.name.trim() || PURPOSES[box.purpose] };
  const edits = models
    .filter((model) => model.modelId === modelId)
    .map(({ placement }) => ({ modelId, edit: boxToModel(edit, placement) }));
  return (
    <EditForm action="Add the box" edits={edits} onApplied={() => setBox(null)} onReset={() => setBox(null)}>
      <div className="flex gap-2">
        <Field label="Purpose" className="flex-3">
          <Select value={box.purpose} onChange={({ target }) => change({ purpose: target.value as AddBox["purpose"] })}>
            {Object.entries(PURPOSES).map(([purpose, label]) => (
              <option key={purpose} value={purpose}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
        <NumberField label="Turn (°)" value={box.degrees} onChange={(degrees) => change({ degrees })} />
      </div>
      <VectorFields
        labels={["Width", "Depth", "Height"]}
        min={0.001}
        value={box.size}
        onChange={(size) => change({ size })}
      />
      <VectorFields value={box.center} onChange={moveTo} />
      <div className="flex gap-2">
        <Field label="Name" className="flex-1">
          <Input
            maxLength={255}
            placeholder={PURPOSES[box.purpose]}
            value={box.name}
            onChange={({ target }) => change({ name: target.value })}
          />
        </Field>
        <ModelSelect className="flex-1" modelId={modelId} onChange={(next) => change({ modelId: next })} />
      </div>
      <ViewOverlay>
        <MoveGizmo viewer={viewer} origin={ORIGIN} offset={box.center} onChange={moveTo} />
      </ViewOverlay>
    </EditForm>
  );
}
