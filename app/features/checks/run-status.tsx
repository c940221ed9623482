import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { WorkUnderWay } from "@/app/features/models/work-status";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { trpc } from "@/app/shared/api/client";
import { formatCount } from "@/app/shared/ui/format";
import { Notice } from "@/app/shared/ui/states";
import { totalOf } from "@/core/checks/check";
import { isUnderWay, REFRESHING_CHECKS, type Run } from "./use-checks";

export function RunProgress({ name, runs }: { name: string; runs: readonly Run[] }): ReactNode {
  const waiting = runs.filter(isUnderWay);
  if (waiting.length === 0) return null;
  const running = waiting.find(({ status }) => status === "running");
  const left = waiting.length > 1 ? `, ${formatCount(waiting.length, "model")} to go` : "";
  return (
    <WorkUnderWay name={name} stage={(running ? "Checking" : "Waiting") + left} share={running?.progress ?? null} />
  );
}

/** Whatever makes the results below less than the whole and present truth. */
export function RunStatus({ name, run }: { name: string; run: Run }): ReactNode {
  const projectId = useProjectId();
  const again = useMutation(trpc.checks.runAgain.mutationOptions(REFRESHING_CHECKS));
  const mayRun = useHasRole("commenter");
  const omitted = totalOf(run.summary?.rules ?? [], "omitted");
  return (
    <>
      <RunProgress name={name} runs={[run]} />
      {run.status === "failed" && (
        <Notice tone="danger">
          {run.error} {run.hash && "The results below are those of an earlier run. "}
          {mayRun && (
            <button
              type="button"
              className="font-medium underline"
              onClick={() => again.mutate({ projectId, runId: run.id })}
            >
              Run again
            </button>
          )}
        </Notice>
      )}
      {omitted > 0 && (
        <Notice tone="warning">{formatCount(omitted, "more result is", "more results are")} not listed.</Notice>
      )}
    </>
  );
}
