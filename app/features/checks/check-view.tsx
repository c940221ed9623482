import { skipToken, useMutation, useQuery } from "@tanstack/react-query";
import { ArrowLeft, Boxes, History } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import type { Model } from "@/app/features/project/store";
import { useHasRole, useProjectId, useWorkspace } from "@/app/features/project/store";
import { useView } from "@/app/features/view/view-provider";
import { trpc } from "@/app/shared/api/client";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Select } from "@/app/shared/ui/field";
import { formatCount, formatNumber } from "@/app/shared/ui/format";
import { EmptyState, Loaded, Notice } from "@/app/shared/ui/states";
import { toastError } from "@/app/shared/ui/toast-error";
import { setUrlParams, useUrlParam } from "@/app/shared/ui/url-state";
import { totalOf } from "@/core/checks/check";
import { missingModels } from "@/core/checks/verdict";
import { CheckMenu } from "./check-menu";
import { RunResults } from "./run-results";
import { RunStatus } from "./run-status";
import {
  type Check,
  latestRuns,
  openCheck,
  PARAMS,
  REFRESHING_CHECKS,
  type Run,
  useMarks,
  useResults,
} from "./use-checks";

const foundBy = (run: Run): number => totalOf(run.summary?.rules ?? []);

function RevisionSelect({ model, revisionId }: { model: Model; revisionId: string | null }): ReactNode {
  const view = useView();
  const projectId = useProjectId();
  const hasHistory = (model.revision?.number ?? 0) > 1;
  const revisions = useQuery(trpc.revisions.list.queryOptions(hasHistory ? { projectId } : skipToken)).data ?? [];
  useEffect(() => {
    if (!revisionId) return;
    view.showRevision(model.id, revisionId).catch(toastError);
    return () => view.showLatest();
  }, [view, model.id, revisionId]);
  if (!hasHistory) return null;
  return (
    <Select
      aria-label="Revision"
      className="w-28 shrink-0"
      value={revisionId ?? ""}
      onChange={(event) => setUrlParams({ [PARAMS.revision]: event.target.value || null })}
    >
      <option value="">Latest</option>
      {revisions
        .filter(({ id, modelId }) => modelId === model.id && id !== model.revision?.id)
        .map(({ id, number }) => (
          <option key={id} value={id}>
            Revision {number}
          </option>
        ))}
    </Select>
  );
}

function ModelSelect({ runs, modelId }: { runs: readonly Run[]; modelId: string }): ReactNode {
  const byModel = new Map(runs.map((run) => [run.modelId, run]));
  const options = useWorkspace((state) => state.models).flatMap(({ id, name }) => {
    const run = byModel.get(id);
    const note = run?.status === "failed" ? "stopped" : run?.summary && formatNumber(foundBy(run));
    return run ? { id, label: note ? `${name} (${note})` : name } : [];
  });
  return (
    <Select
      aria-label="Model"
      className="flex-1"
      value={modelId}
      onChange={(event) => setUrlParams({ [PARAMS.model]: event.target.value, [PARAMS.revision]: null })}
    >
      {options.map(({ id, label }) => (
        <option key={id} value={id}>
          {label}
        </option>
      ))}
    </Select>
  );
}

function UncheckedRevision({ checkId, revisionId }: { checkId: string; revisionId: string }): ReactNode {
  const projectId = useProjectId();
  const start = useMutation(trpc.checks.checkRevision.mutationOptions(REFRESHING_CHECKS));
  const action = useHasRole("commenter") && (
    <Button variant="primary" busy={start.isPending} onClick={() => start.mutate({ projectId, checkId, revisionId })}>
      Check this revision
    </Button>
  );
  return (
    <EmptyState icon={History} title="This revision has no results yet" action={action}>
      Checking an earlier revision changes no issue.
    </EmptyState>
  );
}

function LoadedRun({ check, run }: { check: Check; run: Run }): ReactNode {
  const [results, marks] = [useResults(run.hash), useMarks()];
  if (!run.hash) return null;
  return (
    <Loaded query={results}>
      {(found) => (
        <Loaded query={marks}>{(made) => <RunResults check={check} run={run} results={found} marks={made} />}</Loaded>
      )}
    </Loaded>
  );
}

export function CheckView({ check }: { check: Check }): ReactNode {
  const [[modelId], [revisionId]] = [useUrlParam(PARAMS.model), useUrlParam(PARAMS.revision)];
  const runs = latestRuns(check);
  const latest = runs.find((run) => run.modelId === modelId) ?? runs.find(foundBy) ?? runs.at(0);
  const model = useWorkspace((state) => state.models.find(({ id }) => id === latest?.modelId));
  const run = revisionId ? check.runs.find((each) => each.revisionId === revisionId) : latest;
  const summaries = runs.flatMap(({ summary }) => summary ?? []);
  const missing = runs.every(({ status }) => status === "done") ? missingModels(check.settings, summaries) : 0;
  // Once chosen, the model stays, whatever later runs find.
  useEffect(() => void (model && setUrlParams({ [PARAMS.model]: model.id })), [model]);
  return (
    <section aria-label={check.name} className="flex min-h-0 flex-1 flex-col overflow-y-auto">
      <div className="flex h-10 shrink-0 items-center gap-1 px-1">
        <IconButton icon={ArrowLeft} label="All checks" onClick={() => openCheck(null)} />
        <h2 title={check.name} className="min-w-0 flex-1 truncate font-semibold">
          {check.name}
        </h2>
        <CheckMenu check={check} run={run} />
      </div>
      <div className="flex flex-col gap-1.5 px-2 pb-1.5 empty:hidden">
        {model && (
          <div className="flex gap-1.5">
            <ModelSelect runs={runs} modelId={model.id} />
            <RevisionSelect model={model} revisionId={revisionId} />
          </div>
        )}
        {missing > 0 && (
          <Notice tone="warning">
            {formatCount(missing, "model of this check is", "models of this check are")} deleted or not built, and so
            not tested.
          </Notice>
        )}
        {run && <RunStatus name={check.name} run={run} />}
      </div>
      {run && <LoadedRun key={run.id} check={check} run={run} />}
      {!run && revisionId && <UncheckedRevision checkId={check.id} revisionId={revisionId} />}
      {!run && !revisionId && (
        <EmptyState icon={Boxes} title="There is no model to check">
          It runs as soon as one of its models is there.
        </EmptyState>
      )}
    </section>
  );
}
