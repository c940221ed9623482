import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useProjectId } from "@/app/features/project/store";
import { refresh, trpc } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Field, Select } from "@/app/shared/ui/field";
import { Loaded, LoadingState, Notice } from "@/app/shared/ui/states";
import { counted } from "@/core/counted";
import { TEXT_ENCODINGS } from "@/core/formats/text-encodings";
import { formatDay, startOfDay } from "@/core/issues/time";
import { COLUMNS, type Column } from "@/core/schedule/read/columns";
import { dateOrderQuestion } from "@/core/schedule/read/date-order";
import {
  type ReadingSummary,
  type ReadOptions,
  readOptionsSchema,
  type TablePreview,
} from "@/core/schedule/read/reading";
import { UpdateChoice } from "./update-choice";
import { REFRESHING_SCHEDULES } from "./use-schedule";

const POLL_MS = 400;
const ORDER_LABELS = { dmy: "Day first", mdy: "Month first", ymd: "Year first" };

interface TableOptionsProps {
  table: TablePreview;
  options: ReadOptions;
  onChange(options: ReadOptions): void;
}

function TableOptions({ table, options, onChange }: TableOptionsProps): ReactNode {
  const { headings, firstRows, mapping, sheets, unclearDate } = table;
  const change = (changes: object): void => onChange(readOptionsSchema.parse({ ...options, ...changes }));
  function map(column: Column, value: string): void {
    const { [column]: _before, ...others } = mapping;
    change({ mapping: value ? { ...others, [column]: Number(value) } : others });
  }
  const choice = (name: "dateOrder" | "encoding", labels: Record<string, string>): ReactNode => (
    <Select value={options[name] ?? ""} onChange={({ target }) => change({ [name]: target.value || undefined })}>
      <option value="">As the file shows</option>
      {Object.entries(labels).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Select>
  );
  return (
    <div className="grid grid-cols-2 gap-3 sm:grid-cols-3">
      <Field label="Dates" error={unclearDate && dateOrderQuestion(table)}>
        {choice("dateOrder", ORDER_LABELS)}
      </Field>
      {sheets ? (
        <Field label="Sheet" className="sm:col-span-2">
          <Select
            value={options.sheet ?? ""}
            onChange={({ target }) => change({ sheet: target.value || undefined, mapping: undefined })}
          >
            <option value="">Each visible sheet that has tasks</option>
            {sheets.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </Select>
        </Field>
      ) : (
        <Field label="Encoding" className="sm:col-span-2">
          {choice("encoding", TEXT_ENCODINGS)}
        </Field>
      )}
      {(Object.keys(COLUMNS) as Column[]).map((column) => (
        <Field
          key={column}
          label={COLUMNS[column]}
          hint={firstRows
            .map((row) => row[mapping[column] ?? -1])
            .find(Boolean)
            ?.slice(0, 24)}
        >
          <Select value={mapping[column] ?? ""} onChange={({ target }) => map(column, target.value)}>
            <option value="">No column</option>
            {[...headings.entries()].map(([index, heading]) => (
              <option key={index} value={index}>
                {heading || `Column ${index + 1}`}
              </option>
            ))}
          </Select>
        </Field>
      ))}
    </div>
  );
}

function describe({ format, tasks, start, finish, linkedObjects, table }: ReadingSummary): string {
  if (tasks === 0)
    return table?.unclearDate ? "Say how the dates are written." : "Choose the columns that hold the dates.";
  const dates = start && finish ? `, from ${formatDay(startOfDay(start))} to ${formatDay(startOfDay(finish))}` : "";
  return `${format}: ${counted(tasks, "task")}${dates}. The file names ${counted(linkedObjects, "object")}.`;
}

export function ImportPreview({
  scheduleId,
  onClose,
}: {
  scheduleId: string;
  /** With the schedule that was added or updated, if one was. */
  onClose(importedId?: string): void;
}): ReactNode {
  const ref = { projectId: useProjectId(), scheduleId };
  const preview = useQuery(
    trpc.schedules.preview.queryOptions(ref, {
      refetchInterval: ({ state }) => state.data?.status === "reading" && POLL_MS,
    }),
  );
  const readAgain = useMutation(trpc.schedules.readAgain.mutationOptions(REFRESHING_SCHEDULES));
  const confirm = useMutation(
    trpc.schedules.confirm.mutationOptions({
      // Not the preview: after an update, there is none.
      async onSuccess(_, { updates }) {
        await Promise.all([refresh(trpc.schedules.list), refresh(trpc.schedules.get)]);
        onClose(updates ?? scheduleId);
      },
    }),
  );
  const isReading = preview.data?.status === "reading" || readAgain.isPending;
  const hasTasks = preview.data?.status === "previewed" && Boolean(preview.data.summary?.tasks);
  const updates = useQuery(trpc.schedules.previewUpdates.queryOptions(ref, { enabled: hasTasks && confirm.isIdle }));
  const [targetId, setTargetId] = useState<string>();
  const target = updates.data?.find(({ id, isLikely }) => (targetId === undefined ? isLikely : id === targetId));
  return (
    <Dialog open size="lg" title="Import a schedule" description={preview.data?.name} onOpenChange={() => onClose()}>
      <Loaded query={preview}>
        {({ status, summary, options, error }) => (
          <div className="flex flex-col gap-3">
            <Notice tone="danger">{status === "failed" && error}</Notice>
            {summary ? (
              <p role="status">{describe(summary)}</p>
            ) : (
              isReading && <LoadingState label="Reading the file…" />
            )}
            {summary?.warnings.map((warning) => (
              <Notice key={warning} tone="warning">
                {warning}
              </Notice>
            ))}
            {summary?.table && (
              <fieldset disabled={isReading}>
                <TableOptions
                  table={summary.table}
                  options={options}
                  onChange={(next) => readAgain.mutate({ ...ref, options: next })}
                />
              </fieldset>
            )}
            {hasTasks && <UpdateChoice updates={updates.data ?? []} chosen={target} onChoose={setTargetId} />}
            <DialogActions>
              <Button
                variant="primary"
                busy={isReading || updates.isFetching || confirm.isPending}
                disabled={status === "failed" || !summary?.tasks}
                onClick={() => confirm.mutate({ ...ref, updates: target?.id })}
              >
                {target ? "Update" : "Import"}
              </Button>
            </DialogActions>
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}
