import clsx from "clsx";
import type { ReactNode } from "react";
import { Checkbox } from "@/app/shared/ui/field";
import { formatNumber } from "@/app/shared/ui/format";
import type { ImportSummary, Listed, Outcome, TopicSummary } from "@/core/bcf/import-plan";
import { FIELD_LABELS } from "@/core/issues/issue";
import { LIST_FIELDS } from "@/core/issues/lists";
import { Disclosure } from "./disclosure";

const OUTCOME_LABELS: Record<Outcome, string> = {
  new: "New",
  updated: "Updated",
  unchanged: "Unchanged",
  conflict: "In conflict",
};

const nameOf = ({ number, title }: TopicSummary): string => (number === null ? title : `#${number} ${title}`);

function described<Item>({ count, items }: Listed<Item>, describe: (item: Item) => string): Listed<string> {
  return { count, items: items.map(describe) };
}

export function ImportCounts({ summary }: { summary: ImportSummary }): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-2 sm:grid-cols-4">
      {(Object.keys(OUTCOME_LABELS) as Outcome[]).map((outcome) => {
        const { count } = summary.topics[outcome];
        const tone = outcome === "conflict" && count > 0 ? "bg-warning-soft" : "bg-subtle";
        return (
          <div key={outcome} className={clsx("flex flex-col-reverse rounded-lg px-3 py-2", tone)}>
            <dt className="text-muted text-xs">{OUTCOME_LABELS[outcome]}</dt>
            <dd className="font-semibold text-xl tabular-nums">{formatNumber(count)}</dd>
          </div>
        );
      })}
    </dl>
  );
}

interface ConflictsProps {
  conflicts: Listed<TopicSummary>;
  overruled: readonly string[];
  onChange(overruled: string[]): void;
}

export function Conflicts({ conflicts: { count, items }, overruled, onChange }: ConflictsProps): ReactNode {
  if (count === 0) return null;
  return (
    <section aria-label="Conflicts" className="flex flex-col gap-2">
      <p className="text-muted">
        These were changed here and in the file. The project's values stay unless you choose the file's.
        {count > items.length && ` The first ${items.length} are listed; import the file again for the rest.`}
      </p>
      {items.length > 1 && (
        <Checkbox
          label="Use the file's values for all"
          checked={overruled.length === items.length}
          onChange={({ target }) => onChange(target.checked ? items.map(({ guid }) => guid) : [])}
        />
      )}
      <ul className="max-h-64 divide-y overflow-y-auto rounded-lg border px-3">
        {items.map((topic) => (
          <li key={topic.guid} className="flex flex-col gap-1 py-2">
            <div className="flex flex-wrap items-center justify-between gap-x-3">
              <span className="min-w-0 flex-1 truncate font-medium">{nameOf(topic)}</span>
              <Checkbox
                label="Use the file's"
                checked={overruled.includes(topic.guid)}
                onChange={({ target }) =>
                  onChange(
                    target.checked ? [...overruled, topic.guid] : overruled.filter((guid) => guid !== topic.guid),
                  )
                }
              />
            </div>
            {topic.conflicts.map(({ field, ours, theirs }) => (
              <p key={field} className="wrap-anywhere grid grid-cols-[5.5rem_1fr_1fr] gap-2 text-xs">
                <span className="text-muted">{field}</span>
                <span>
                  <span className="text-muted">Here:</span> {ours || "none"}
                </span>
                <span>
                  <span className="text-muted">File:</span> {theirs || "none"}
                </span>
              </p>
            ))}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function ImportDetails({ summary }: { summary: ImportSummary }): ReactNode {
  const { topics, listValues, damaged } = summary;
  const values = LIST_FIELDS.flatMap((field) =>
    (listValues[field] ?? []).map((name) => `${FIELD_LABELS[field]}: ${name}`),
  );
  return (
    <div className="flex flex-col gap-1">
      <Disclosure
        open
        title="Damaged topics"
        note="These are left out; the rest can be imported."
        list={described(damaged, ({ folder, reason }) => `${folder}: ${reason}`)}
      />
      <Disclosure title="New issues" list={described(topics.new, nameOf)} />
      <Disclosure
        title="Updated issues"
        list={described(topics.updated, (topic) => `${nameOf(topic)}: ${topic.updates.join(", ")}`)}
      />
      <Disclosure
        title="Values that the project's lists lack"
        note="Importing adds them."
        list={{ count: values.length, items: values }}
      />
      <Disclosure title="Assignees who are not members" note="They are kept by name." list={summary.strangers} />
      <Disclosure
        title="Objects not found in the models"
        note="The viewpoints keep them, and show them once their model is added."
        list={summary.missingObjects}
      />
      <Disclosure title="Warnings" list={summary.warnings} />
    </div>
  );
}
