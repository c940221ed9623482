import { useQuery } from "@tanstack/react-query";
import { ArrowLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useProjectId } from "@/app/features/project/store";
import { objectListQuery } from "@/app/features/view/object-lists";
import type { Revision } from "@/app/features/view/shown-models";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { Swatch } from "@/app/shared/ui/badge";
import { Button } from "@/app/shared/ui/button";
import { Field, Select } from "@/app/shared/ui/field";
import { formatNumber } from "@/app/shared/ui/format";
import { Loaded } from "@/app/shared/ui/states";
import { toastError } from "@/app/shared/ui/toast-error";
import { boxToProject } from "@/core/geometry/frames";
import { CHANGE_KINDS, type ChangeKind } from "@/core/models/build-summary";
import type { ObjectKey } from "@/core/models/object-ref";
import { CHANGES } from "./changes";
import { type Comparison, compare } from "./comparison";

const PAGE = 100;

interface ChangeGroupProps {
  kind: ChangeKind;
  keys: readonly ObjectKey[];
  /** The one of the two that has these objects. */
  revision: Revision;
}

function ChangeGroup({ kind, keys, revision }: ChangeGroupProps): ReactNode {
  const view = useView();
  const navigation = useViewState((state) => state.navigation);
  const objects = useQuery(objectListQuery({ projectId: useProjectId(), revisionId: revision.id })).data?.byKey;
  const [listed, setListed] = useState(PAGE);

  function goTo(key: ObjectKey): void {
    const box = objects?.get(key)?.box;
    // A ghost cannot be selected, but the camera can go to where it was.
    if (kind !== "removed") view.reveal([{ modelId: revision.modelId, key }]).catch(toastError);
    else if (box) navigation?.frame(boxToProject(box, revision.placement));
  }

  return (
    <details className="group" open={keys.length <= 10}>
      <summary className="flex h-8 list-none items-center gap-2 rounded-md font-medium">
        <ChevronRight className="size-3.5 text-muted group-open:rotate-90" />
        <Swatch color={CHANGES[kind].color} />
        <span className="flex-1">{CHANGES[kind].label}</span>
        <span className="text-muted tabular-nums">{formatNumber(keys.length)}</span>
      </summary>
      <ul aria-label={CHANGES[kind].label}>
        {keys.slice(0, listed).map((key) => (
          <li key={key}>
            <button
              type="button"
              className="flex h-7 w-full items-center gap-2 rounded-md pr-1 pl-5.5 text-left text-xs hover:bg-subtle"
              onClick={() => goTo(key)}
            >
              <span className="min-w-0 flex-1 truncate">{objects?.get(key)?.name || key}</span>
              <span className="max-w-24 truncate text-muted">{objects?.get(key)?.type}</span>
            </button>
          </li>
        ))}
      </ul>
      {keys.length > listed && (
        <Button size="sm" variant="ghost" className="ml-3.5" onClick={() => setListed(listed * 2)}>
          List more
        </Button>
      )}
    </details>
  );
}

interface RevisionSelectProps {
  label: string;
  revisions: readonly Revision[];
  value: string;
  onChange(revisionId: string): void;
}

function RevisionSelect({ label, revisions, value, onChange }: RevisionSelectProps): ReactNode {
  return (
    <Field label={label} className="flex-1">
      <Select value={value} onChange={(event) => onChange(event.target.value)}>
        {revisions.map(({ id, number }) => (
          <option key={id} value={id}>
            Revision {number}
          </option>
        ))}
      </Select>
    </Field>
  );
}

export function ComparisonPanel({
  comparison,
  revisions,
}: {
  comparison: Comparison;
  revisions: readonly Revision[];
}): ReactNode {
  const { from, to, changes } = comparison;
  return (
    <>
      <div className="flex gap-2">
        <RevisionSelect
          label="From"
          revisions={revisions}
          value={from.id}
          onChange={(fromId) => compare({ fromId, toId: to.id })}
        />
        <RevisionSelect
          label="To"
          revisions={revisions}
          value={to.id}
          onChange={(toId) => compare({ fromId: from.id, toId })}
        />
      </div>
      <Loaded query={changes}>
        {(keys) => {
          const kinds = CHANGE_KINDS.filter((kind) => keys[kind].length > 0);
          return (
            <div>
              {kinds.map((kind) => (
                <ChangeGroup key={kind} kind={kind} keys={keys[kind]} revision={kind === "removed" ? from : to} />
              ))}
              {kinds.length === 0 && <p className="py-3 text-center text-muted">No object differs.</p>}
            </div>
          );
        }}
      </Loaded>
      <Button size="sm" icon={ArrowLeft} className="self-start" onClick={() => compare(null)}>
        Back to the history
      </Button>
    </>
  );
}
