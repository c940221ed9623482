import type { ReactNode } from "react";
import type { Outputs } from "@/app/shared/api/client";
import { Field, Select } from "@/app/shared/ui/field";
import { formatCount, formatNumber } from "@/app/shared/ui/format";
import { Notice } from "@/app/shared/ui/states";

type PossibleUpdate = Outputs["schedules"]["previewUpdates"][number];

const MOST_NAMED = 5;

const some = (names: readonly string[]): string =>
  [...names.slice(0, MOST_NAMED), ...(names.length > MOST_NAMED ? ["…"] : [])].join(", ");

function describe({ kept, added, removed }: PossibleUpdate["summary"]): string {
  const keep = formatCount(kept, "task keeps its", "tasks keep their");
  return `${keep} links and actual dates. New: ${formatNumber(added)}. Removed: ${formatNumber(removed)}.`;
}

interface UpdateChoiceProps {
  updates: readonly PossibleUpdate[];
  /** Undefined for a new schedule. */
  chosen: PossibleUpdate | undefined;
  onChoose(scheduleId: string): void;
}

export function UpdateChoice({ updates, chosen, onChoose }: UpdateChoiceProps): ReactNode {
  if (updates.length === 0) return null;
  const { renamed = [], lost = [] } = chosen?.summary ?? {};
  return (
    <>
      <Field label="Import as" hint={chosen && describe(chosen.summary)}>
        <Select value={chosen?.id ?? ""} onChange={({ target }) => onChoose(target.value)}>
          <option value="">A new schedule</option>
          {updates.map(({ id, name }) => (
            <option key={id} value={id}>
              An update of {name}
            </option>
          ))}
        </Select>
      </Field>
      <Notice tone="warning">
        {renamed.length > 0 &&
          `${formatCount(renamed.length, "task is", "tasks are")} known only by the ID, and renamed: ${some(renamed.map((names) => names.join(" → ")))}.`}
      </Notice>
      <Notice tone="warning">
        {lost.length > 0 &&
          `The links and actual dates of ${formatCount(lost.length, "removed task")} will be lost: ${some(lost)}.`}
      </Notice>
    </>
  );
}
