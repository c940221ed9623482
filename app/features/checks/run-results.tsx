import { CircleCheck, CircleDashed } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { useVariant, useView } from "@/app/features/view/view-provider";
import { Select } from "@/app/shared/ui/field";
import { formatNumber } from "@/app/shared/ui/format";
import { Segmented } from "@/app/shared/ui/segmented";
import { EmptyState } from "@/app/shared/ui/states";
import { toastError } from "@/app/shared/ui/toast-error";
import { VirtualList } from "@/app/shared/ui/virtual-list";
import type { CheckResult } from "@/core/checks/result";
import { resultsVariant } from "@/core/checks/results-variant";
import { resultsViewpoint } from "@/core/checks/results-view";
import { isUntested } from "@/core/checks/verdict";
import { groupBy } from "@/core/collections";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { ResultDetail } from "./result-detail";
import { ResultRow, ROW_HEIGHT } from "./result-row";
import { GROUPINGS, type Grouping, groupResults, passedRows, type Row, rowsOf } from "./result-rows";
import type { Check, Marks, Run, Standing } from "./use-checks";

/** With more results than this, the groups start folded. */
const MOST_UNFOLDED = 30;
const NONE: readonly CheckResult[] = [];

const NOTHING_LEFT: Record<Standing, string> = {
  new: "Each result has an issue or is dismissed.",
  raised: "No result has an issue.",
  dismissed: "No result is dismissed.",
};

/** It names its results by id, so that it outlasts a new run, and an action that takes them out of the list. */
interface Focus {
  readonly rowId: string;
  readonly title: string;
  readonly ids: ReadonlySet<string>;
}

interface RunResultsProps {
  check: Check;
  run: Run;
  results: readonly CheckResult[];
  marks: Marks;
}

export function RunResults({ check, run, results, marks }: RunResultsProps): ReactNode {
  const view = useView();
  const isClash = check.settings.kind === "clash";
  const [standing, setStanding] = useState<Standing>("new");
  const [grouping, setGrouping] = useState<Grouping>(isClash ? "object" : "rule");
  const [toggled, setToggled] = useState<ReadonlySet<string>>(new Set());
  const [focus, setFocus] = useState<Focus | null>(null);

  const byStanding = useMemo(() => groupBy(results, marks.standingOf), [results, marks]);
  const shown = byStanding.get(standing) ?? NONE;
  const groups = useMemo(() => groupResults(shown, grouping), [shown, grouping]);
  const rules = run.summary?.rules;
  const startsOpen = results.length <= MOST_UNFOLDED;
  const rows = useMemo(
    () => [
      ...rowsOf(groups, grouping, (id) => startsOpen !== toggled.has(id)),
      ...(!isClash && grouping === "rule" && standing === "new" ? passedRows(rules ?? []) : []),
    ],
    [groups, grouping, startsOpen, toggled, isClash, standing, rules],
  );
  const focused = useMemo(() => (focus ? results.filter(({ id }) => focus.ids.has(id)) : NONE), [results, focus]);

  // An open issue has a viewpoint of its own to show.
  const isIssueOpen = useWorkspace((state) => state.issueId !== null);
  const drawn = focused.length > 0 ? focused : shown;
  useVariant(
    "check",
    useMemo(() => (isIssueOpen ? null : resultsVariant(drawn)), [isIssueOpen, drawn]),
  );

  function choose(row: Row): void {
    if ("passed" in row) return;
    const chosen = "group" in row ? row.group.results : [row.result];
    if ("group" in row && (!row.isOpen || focus?.rowId === row.id)) {
      setToggled(new Set(toggled.has(row.id) ? [...toggled].filter((id) => id !== row.id) : [...toggled, row.id]));
    }
    setFocus({ rowId: row.id, title: "group" in row ? row.group.title : "", ids: new Set(chosen.map(({ id }) => id)) });
    const { camera } = resultsViewpoint(chosen);
    if (!camera) return;
    view.workspace.getState().openIssue(null);
    const revisions = run.modelId && run.revisionId ? { [run.modelId]: run.revisionId } : {};
    view.restoreViewpoint({ ...EMPTY_VIEWPOINT, camera, revisions }).catch(toastError);
  }

  const label = (name: string, of: Standing): string => `${name} ${formatNumber(byStanding.get(of)?.length ?? 0)}`;
  return (
    <>
      {results.length > 0 && (
        <div className="flex flex-wrap items-center gap-1.5 px-2 pb-1.5 *:grow">
          <Segmented
            label="Results to list"
            options={{
              new: label("New", "new"),
              raised: label("Raised", "raised"),
              dismissed: label("Dismissed", "dismissed"),
            }}
            value={standing}
            onChange={(next) => {
              setStanding(next);
              setFocus(null);
            }}
          />
          <Select
            aria-label="Grouping"
            value={grouping}
            onChange={(event) => setGrouping(event.target.value as Grouping)}
          >
            {Object.entries(GROUPINGS).map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </Select>
        </div>
      )}
      {rows.length > 0 ? (
        <VirtualList
          label="Results"
          items={rows}
          idOf={({ id }) => id}
          rowHeight={ROW_HEIGHT}
          currentId={focus?.rowId}
          className="min-h-14! border-t"
        >
          {(row) => (
            <ResultRow row={row} marks={marks} isCurrent={row.id === focus?.rowId} onChoose={() => choose(row)} />
          )}
        </VirtualList>
      ) : results.length > 0 ? (
        <p className="min-h-0 flex-1 overflow-hidden border-t p-4 text-center text-muted">{NOTHING_LEFT[standing]}</p>
      ) : rules?.every(isUntested) ? (
        <EmptyState icon={CircleDashed} title="Nothing was tested">
          One of the two sets has no objects. Look at its models, its types and its search.
        </EmptyState>
      ) : (
        <EmptyState icon={CircleCheck} title="Nothing found">
          The check runs again on every new revision.
        </EmptyState>
      )}
      {focus && focused.length > 0 && (
        <ResultDetail run={run} title={focus.title} results={focused} marks={marks} onClose={() => setFocus(null)} />
      )}
    </>
  );
}
