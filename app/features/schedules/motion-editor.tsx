import { useMutation } from "@tanstack/react-query";
import { MapPin, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Model, useProjectId, useWorkspace } from "@/app/features/project/store";
import { useViewState } from "@/app/features/view/view-provider";
import { trpc } from "@/app/shared/api/client";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Field, Input, Select } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { boxCenter } from "@/core/geometry/box";
import type { Vec3 } from "@/core/geometry/frames";
import { subtract } from "@/core/geometry/vec3";
import { formatDay } from "@/core/issues/time";
import { poseAt } from "@/core/schedule/motion";
import type { Keyframe, Motion, Schedule } from "@/core/schedule/schedule";
import { REFRESHING_SCHEDULES } from "./use-schedule";

const AT_REST = { offset: [0, 0, 0], degrees: 0 } as const;
const INPUTS = ["X (m)", "Y (m)", "Z (m)", "Turn (°)"];

/** The middle of its foot. */
function pivotOf({ bounds }: Model): Vec3 {
  if (!bounds) return AT_REST.offset;
  const [x, y] = boxCenter(bounds);
  return [x, y, bounds.min[2]];
}

function Keyframes({ motion, onChange }: { motion: Motion; onChange(keyframes: Keyframe[]): void }): ReactNode {
  const date = useWorkspace((state) => state.date);
  const setDate = useWorkspace((state) => state.setDate);
  const picked = useViewState((state) => state.lastPick?.point);
  const { keyframes, pivot } = motion;
  const { offset, degrees } = (date !== null && poseAt(motion, date)) || (keyframes.at(-1) ?? AT_REST);
  return (
    <>
      {date === null ? (
        <p className="text-muted text-xs">Move the timeline to a date to set a keyframe there.</p>
      ) : (
        <Form
          key={`${date} ${offset} ${degrees}`}
          className="gap-2!"
          onSubmit={(text) => {
            const [x, y, z, turn] = INPUTS.map((name) => Number(text(name)));
            onChange([...keyframes, { time: date, offset: [x, y, z], degrees: turn }]);
          }}
        >
          <div className="grid grid-cols-4 gap-1.5">
            {[...offset, degrees].map((value, index) => (
              <Field key={INPUTS[index]} label={INPUTS[index]}>
                <Input name={INPUTS[index]} type="number" step="any" required defaultValue={Number(value.toFixed(3))} />
              </Field>
            ))}
          </div>
          <div className="flex flex-wrap gap-1.5">
            <Button type="submit" size="sm">
              Set a keyframe
            </Button>
            <Button
              size="sm"
              icon={MapPin}
              disabled={!picked}
              onClick={() =>
                picked && onChange([...keyframes, { time: date, offset: subtract(picked, pivot), degrees }])
              }
            >
              At the clicked point
            </Button>
          </div>
        </Form>
      )}
      <ul aria-label="Keyframes" className="flex flex-wrap gap-1">
        {keyframes.map(({ time }) => (
          <li key={time} className="flex items-center rounded-md border">
            <Button variant="ghost" size="sm" onClick={() => setDate(time)}>
              {formatDay(time)}
            </Button>
            <IconButton
              size="sm"
              icon={X}
              label={`Remove the keyframe of ${formatDay(time)}`}
              onClick={() => onChange(keyframes.filter((other) => other.time !== time))}
            />
          </li>
        ))}
      </ul>
    </>
  );
}

export function MotionEditor({ schedule }: { schedule: Schedule }): ReactNode {
  const projectId = useProjectId();
  const models = useWorkspace((state) => state.models);
  const [modelId, setModelId] = useState("");
  const { mutate } = useMutation(trpc.schedules.setMotion.mutationOptions(REFRESHING_SCHEDULES));
  const model = models.find(({ id }) => id === modelId);
  const motion =
    schedule.motions.find((each) => each.modelId === modelId) ??
    (model && { modelId, pivot: pivotOf(model), keyframes: [] });
  return (
    <section aria-label="Moving models" className="flex flex-col gap-2 border-t pt-2">
      <Field
        label="Move a model"
        hint={model ? undefined : "Add a crane or a truck as a model, and give it keyframes."}
      >
        <Select value={modelId} onChange={({ target }) => setModelId(target.value)}>
          <option value="">Choose…</option>
          {models.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      {motion && (
        <Keyframes
          motion={motion}
          onChange={(keyframes) => mutate({ projectId, scheduleId: schedule.id, motion: { ...motion, keyframes } })}
        />
      )}
    </section>
  );
}
