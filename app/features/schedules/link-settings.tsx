import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { trpc } from "@/app/shared/api/client";
import { Field, Select, Textarea } from "@/app/shared/ui/field";
import { Notice } from "@/app/shared/ui/states";
import { counted } from "@/core/counted";
import type { Links } from "@/core/schedule/links";
import type { LinkRule, Schedule } from "@/core/schedule/schedule";
import { REFRESHING_SCHEDULES } from "./use-schedule";

function Listing({ title, lines }: { title: string; lines: readonly string[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <details>
      <summary className="cursor-pointer text-xs">{title}</summary>
      <Textarea readOnly aria-label={title} className="mt-1 text-xs" rows={4} value={lines.join("\n")} />
    </details>
  );
}

export function LinkSettings({ schedule, links }: { schedule: Schedule; links: Links }): ReactNode {
  const projectId = useProjectId();
  const mayEdit = useHasRole("editor");
  const fields = useQuery(trpc.objects.fields.queryOptions({ projectId })).data ?? [];
  const update = useMutation(trpc.schedules.update.mutationOptions(REFRESHING_SCHEDULES));
  const setRule = (rule: LinkRule | null): void => update.mutate({ projectId, scheduleId: schedule.id, rule });
  const { rule, tasks } = schedule;
  const { unlinkedTasks, unknownGlobalIds } = links;
  const objects = [...links.tasksOf.values()].reduce((sum, { size }) => sum + size, 0);
  return (
    <section aria-label="Links" className="flex flex-col gap-2">
      <h3 className="font-semibold">
        {counted(tasks.length, "task")}, {counted(objects, "linked object")}
      </h3>
      <Notice tone="warning">
        {objects === 0 &&
          (unknownGlobalIds.length > 0
            ? "None of the file’s GlobalIds is in this project’s models."
            : "No task is linked yet. Link them by a property, or choose a task.")}
      </Notice>
      <Listing
        title={`${counted(unlinkedTasks.length, "task")} without objects`}
        lines={unlinkedTasks.map((index) => `${tasks[index].code} ${tasks[index].name}`)}
      />
      <Listing title={counted(unknownGlobalIds.length, "unknown GlobalId")} lines={unknownGlobalIds} />
      <fieldset disabled={!mayEdit} className="grid min-w-0 grid-cols-2 gap-2">
        <Field label="Link where the property">
          <Select
            value={rule?.field ?? ""}
            onChange={({ target: { value: field } }) =>
              setRule(field ? { field, equals: rule?.equals ?? "code" } : null)
            }
          >
            <option value="">None</option>
            {fields.map((field) => (
              <option key={field}>{field}</option>
            ))}
          </Select>
        </Field>
        <Field label="equals the task’s">
          <Select
            disabled={!rule}
            value={rule?.equals ?? "code"}
            onChange={({ target }) => rule && setRule({ ...rule, equals: target.value === "name" ? "name" : "code" })}
          >
            <option value="code">ID</option>
            <option value="name">Name</option>
          </Select>
        </Field>
      </fieldset>
    </section>
  );
}
