import { useMutation } from "@tanstack/react-query";
import { Link2, MousePointer2, Unlink2 } from "lucide-react";
import { type ReactNode, useId } from "react";
import { useHasRole, useProjectId, useWorkspace } from "@/app/features/project/store";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { Field, Input, Select } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import { counted } from "@/core/counted";
import { type ObjectRef, objectRefId } from "@/core/models/object-ref";
import type { Links } from "@/core/schedule/links";
import type { Schedule } from "@/core/schedule/schedule";
import type { Task, TaskChanges, TaskKind } from "@/core/schedule/task";
import { dayValue, timeFromDay } from "./day-input";
import { REFRESHING_SCHEDULES } from "./use-schedule";

const KIND_LABELS: Record<TaskKind, string> = { build: "Builds", demolish: "Demolishes", temporary: "Is temporary" };
const DATES = [
  ["planned", "start", "Planned start"],
  ["planned", "finish", "Planned finish"],
  ["actual", "start", "Actual start"],
  ["actual", "finish", "Actual finish"],
] as const;

function objectsOf(task: Task, links: Links | undefined): ObjectRef[] {
  return [...(links?.tasksOf ?? [])].flatMap(([modelId, ofObject]) =>
    [...ofObject].filter(([, tasks]) => tasks.includes(task)).map(([key]) => ({ modelId, key })),
  );
}

/** Only what differs is sent, so that a colleague's change to another field stays. */
function changesFrom(task: Task, text: (name: string) => string): Partial<TaskChanges> {
  const [start, finish, began, ended] = DATES.map(([which, end, label]) =>
    timeFromDay(text(label), task[which]?.[end], end),
  );
  const [either, eitherActual] = [start ?? finish, began ?? ended];
  const entered: Partial<TaskChanges> = {
    kind: text("kind") as TaskKind,
    planned: either === null ? null : { start: either, finish: finish ?? either },
    actual: eitherActual === null ? null : { start: eitherActual, finish: ended },
    storey: text("storey"),
    type: text("type"),
  };
  const asText = (value: unknown): string => JSON.stringify(value, ["start", "finish"]);
  return Object.fromEntries(
    Object.entries(entered).filter(([field, value]) => asText(value) !== asText(task[field as keyof Task])),
  );
}

function Suggestions({ id, values = [] }: { id: string; values?: readonly string[] }): ReactNode {
  return (
    <datalist id={id}>
      {values.map((value) => (
        <option key={value} value={value} />
      ))}
    </datalist>
  );
}

export function TaskEditor({
  schedule,
  index,
  links,
}: {
  schedule: Schedule;
  index: number;
  links: Links | undefined;
}): ReactNode {
  const projectId = useProjectId();
  const mayEdit = useHasRole("editor");
  const selection = useWorkspace((state) => state.selection);
  const select = useWorkspace((state) => state.select);
  const update = useMutation(trpc.schedules.updateTask.mutationOptions({ ...INLINE_ERRORS, ...REFRESHING_SCHEDULES }));
  const task = schedule.tasks[index];
  const expected = { code: task.code, name: task.name };
  const save = (changes: Partial<TaskChanges>): void =>
    update.mutate({ projectId, scheduleId: schedule.id, index, changes, expected });
  const [storeysId, typesId] = [useId(), useId()];
  const linked = objectsOf(task, links);
  const selected = new Set(selection.map(objectRefId));
  const others = task.objects.filter((object) => !selected.has(objectRefId(object)));

  return (
    <Form aria-label="Task" className="gap-2!" onSubmit={(text) => save(changesFrom(task, text))}>
      <div className="flex flex-wrap items-center gap-1.5">
        <h3 className="wrap-anywhere mr-auto font-semibold">{task.name || task.code || "Unnamed task"}</h3>
        <Button size="sm" icon={MousePointer2} disabled={linked.length === 0} onClick={() => select(linked)}>
          Select {counted(linked.length, "object")}
        </Button>
        {mayEdit && selection.length > 0 && (
          <Button size="sm" icon={Link2} onClick={() => save({ objects: [...others, ...selection] })}>
            Link the selection
          </Button>
        )}
        {mayEdit && others.length < task.objects.length && (
          <Button size="sm" icon={Unlink2} onClick={() => save({ objects: others })}>
            Unlink the selection
          </Button>
        )}
      </div>
      <fieldset disabled={!mayEdit} className="grid min-w-0 grid-cols-2 items-end gap-2 xl:grid-cols-3">
        {DATES.map(([which, end, label]) => (
          <Field
            key={`${label} ${task[which]?.[end]}`}
            label={label}
            className={which === "actual" && end === "start" ? "col-start-1" : undefined}
          >
            <Input name={label} type="date" defaultValue={dayValue(task[which]?.[end])} />
          </Field>
        ))}
        <Field key={`storey ${task.storey}`} label="Link by storey" className="col-start-1">
          <Input
            name="storey"
            list={storeysId}
            autoComplete="off"
            defaultValue={task.storey}
            placeholder={links?.storeys[0]}
          />
        </Field>
        <Field key={`type ${task.type}`} label="Link by type">
          <Input name="type" list={typesId} autoComplete="off" defaultValue={task.type} placeholder="IfcWall" />
        </Field>
        <Field key={task.kind} label="What it does" className="xl:col-start-3 xl:row-start-1">
          <Select name="kind" defaultValue={task.kind}>
            {Object.entries(KIND_LABELS).map(([kind, label]) => (
              <option key={kind} value={kind}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
        {mayEdit && (
          <Button type="submit" variant="primary" busy={update.isPending}>
            Save the task
          </Button>
        )}
      </fieldset>
      <Suggestions id={storeysId} values={links?.storeys} />
      <Suggestions id={typesId} values={links?.types} />
      <Notice tone="danger">{formError(update.error)}</Notice>
    </Form>
  );
}
