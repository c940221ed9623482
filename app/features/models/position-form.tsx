import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { type Model, useProjectId } from "@/app/features/project/store";
import { useView } from "@/app/features/view/view-provider";
import { INLINE_ERRORS, queryClient, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { DialogActions } from "@/app/shared/ui/dialog";
import { Field, Input, Select } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import { type Move, moveOfPlacement, placementOfMove } from "@/core/federation/adjustment";
import { boxCenter } from "@/core/geometry/box";
import { type Box, IDENTITY_PLACEMENT, type Placement, projectPoint, toModel, type Vec3 } from "@/core/geometry/frames";
import { add, subtract } from "@/core/geometry/vec3";
import { refreshingModels } from "./model-writes";

const LABELS = ["East, X (m)", "North, Y (m)", "Up, Z (m)", "Rotation (°)"];
const ORIGIN: Vec3 = [0, 0, 0];

const textsOf = ({ shift, degrees }: Move): string[] =>
  [...shift, degrees].map((value) => String(Number(value.toFixed(6))));

function moveOf(texts: readonly string[]): Move {
  const [x, y, z, degrees] = texts.map(Number);
  return { shift: [x, y, z], degrees };
}

function footOf(box: Box): Vec3 {
  const [x, y] = boxCenter(box);
  return [x, y, box.min[2]];
}

interface PositionFormProps {
  model: Model;
  /** Around the other models, if this one is far from them. */
  others: Box | undefined;
  onDone(): void;
}

export function PositionForm({ model, others, onDone }: PositionFormProps): ReactNode {
  const view = useView();
  const ref = { projectId: useProjectId(), modelId: model.id };
  const adjustment = model.adjustment ?? IDENTITY_PLACEMENT;
  // Where the model stood before any adjustment.
  const foot = toModel(projectPoint(model.bounds ? footOf(model.bounds) : ORIGIN), adjustment);
  const [turnsAbout, setTurnsAbout] = useState("centre");
  const pivotOf = (name: string): Vec3 => (name === "centre" ? foot : ORIGIN);
  const [texts, setTexts] = useState(() => textsOf(moveOfPlacement(adjustment, foot)));
  const entered = placementOfMove(moveOf(texts), pivotOf(turnsAbout));
  const place = useMutation(trpc.models.place.mutationOptions({ ...refreshingModels, ...INLINE_ERRORS }));

  function save(placement: Placement | null): void {
    function onSuccess(): void {
      onDone();
      // From the answer itself: the view learns of the new place only when the page has rendered again.
      const models = queryClient.getQueryData(trpc.models.list.queryKey({ projectId: ref.projectId }));
      view.store.getState().navigation?.frame(models?.find(({ id }) => id === model.id)?.bounds ?? null);
    }
    place.mutate(
      { ...ref, adjustment: placement && { offset: placement.offset, rotation: placement.rotation } },
      { onSuccess },
    );
  }

  function changePivot(name: string): void {
    setTurnsAbout(name);
    setTexts(textsOf(moveOfPlacement(entered, pivotOf(name))));
  }

  function centreOn(box: Box): void {
    const missing = subtract(footOf(box), add(foot, moveOfPlacement(entered, foot).shift));
    const move = moveOf(texts);
    setTexts(textsOf({ ...move, shift: add(move.shift, missing) }));
  }

  const numberField = (at: number): ReactNode => (
    <Field label={LABELS[at]}>
      <Input
        type="number"
        step="any"
        required
        value={texts[at]}
        onChange={(event) => setTexts(texts.with(at, event.target.value))}
      />
    </Field>
  );
  return (
    <Form onSubmit={() => save(entered)}>
      <p className="-mt-3 text-muted">
        Moves the model for every member, with its pins and views. The file stays as it is.
      </p>
      <div className="grid grid-cols-3 gap-3">
        {numberField(0)}
        {numberField(1)}
        {numberField(2)}
        {numberField(3)}
        <Field label="Anticlockwise about" className="col-span-2">
          <Select value={turnsAbout} onChange={(event) => changePivot(event.target.value)}>
            <option value="centre">The model’s centre</option>
            <option value="origin">The project’s origin</option>
          </Select>
        </Field>
      </div>
      {others && (
        <Button className="self-start" onClick={() => centreOn(others)}>
          Centre on the other models
        </Button>
      )}
      <Notice tone="danger">{formError(place.error)}</Notice>
      <DialogActions>
        {model.adjustment && <Button onClick={() => save(null)}>Reset</Button>}
        <Button type="submit" variant="primary" busy={place.isPending}>
          Apply
        </Button>
      </DialogActions>
    </Form>
  );
}
