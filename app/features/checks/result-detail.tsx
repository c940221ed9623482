import { useMutation } from "@tanstack/react-query";
import { EyeOff, MapPinPlus, Undo2, X } from "lucide-react";
import type { ReactNode } from "react";
import { StatusOf } from "@/app/features/issues/badges";
import { useOpenIssue } from "@/app/features/issues/use-open-issue";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { refresh, trpc } from "@/app/shared/api/client";
import { Swatch } from "@/app/shared/ui/badge";
import { Button, IconButton } from "@/app/shared/ui/button";
import { formatCount } from "@/app/shared/ui/format";
import { toast } from "@/app/shared/ui/toast";
import type { CheckResult } from "@/core/checks/result";
import { objectLabel, resultDetails } from "@/core/checks/result";
import { SIDE_COLORS } from "@/core/checks/results-view";
import { globalIdOf, objectRefId } from "@/core/models/object-ref";
import type { Marks, Run, Standing } from "./use-checks";

const MOST_OBJECTS_NAMED = 10;
const MOST_ISSUES_LINKED = 4;

function Facts({ result }: { result: CheckResult }): ReactNode {
  const { objects, message, line } = result;
  const facts = [...resultDetails(result), ...(line ? [["Line", line]] : [])];
  return (
    <>
      <ul aria-label="Objects" className="empty:hidden">
        {objects.slice(0, MOST_OBJECTS_NAMED).map((object, side) => (
          <li key={objectRefId(object)} title={globalIdOf(object.key)} className="flex h-5 items-center gap-1.5">
            <Swatch color={SIDE_COLORS[Math.min(side, 1)]} />
            <span className="min-w-0 flex-1 truncate">{objectLabel(object)}</span>
            <span className="max-w-28 truncate text-muted">{object.type}</span>
          </li>
        ))}
      </ul>
      <p>{message}</p>
      <dl className="grid grid-cols-[auto_1fr] gap-x-2 gap-y-0.5 empty:hidden">
        {facts.map(([name, value]) => (
          <div key={name} className="contents">
            <dt className="whitespace-nowrap text-muted">{name}</dt>
            <dd className="whitespace-pre-line">{value}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

interface ResultDetailProps {
  run: Run;
  /** Of a group. Empty for one result. */
  title: string;
  results: readonly CheckResult[];
  marks: Marks;
  onClose(): void;
}

function Actions({ run, results, marks }: Pick<ResultDetailProps, "run" | "results" | "marks">): ReactNode {
  const ref = { projectId: useProjectId(), runId: run.id };
  const { open } = useOpenIssue();
  const mayRaise = useHasRole("commenter") && !run.revisionId;
  const mayDismiss = useHasRole("editor") && !run.revisionId;
  const dismiss = useMutation(
    trpc.checks.setDismissed.mutationOptions({ onSuccess: () => refresh(trpc.checks.marks) }),
  );
  const raise = useMutation(
    trpc.checks.raise.mutationOptions({
      async onSuccess({ id, number, isNew }) {
        await Promise.all([refresh(trpc.issues), refresh(trpc.checks.marks)]);
        const action = { label: "Open", run: () => open(id) };
        toast(isNew ? `Issue #${number} was raised.` : `Issue #${number} already covers this.`, { action });
      },
    }),
  );
  const idsOf = (standing: Standing): string[] =>
    results.filter((result) => marks.standingOf(result) === standing).map(({ id }) => id);
  const [fresh, dismissed] = [idsOf("new"), idsOf("dismissed")];
  const issues = [...new Set(results.flatMap((result) => marks.issueOf(result) ?? []))];
  return (
    <div className="flex flex-wrap gap-1.5 px-2 pb-2 empty:hidden">
      {mayRaise && fresh.length > 0 && (
        <Button
          size="sm"
          variant="primary"
          icon={MapPinPlus}
          busy={raise.isPending}
          onClick={() => raise.mutate({ ...ref, resultIds: fresh })}
        >
          Raise an issue
        </Button>
      )}
      {mayDismiss && fresh.length + dismissed.length > 0 && (
        <Button
          size="sm"
          icon={fresh.length > 0 ? EyeOff : Undo2}
          busy={dismiss.isPending}
          onClick={() =>
            dismiss.mutate({ ...ref, resultIds: fresh.length > 0 ? fresh : dismissed, dismissed: fresh.length > 0 })
          }
        >
          {fresh.length > 0 ? "Dismiss" : "Bring back"}
        </Button>
      )}
      {issues.slice(0, MOST_ISSUES_LINKED).map(({ id, number, state }) => (
        <Button key={id} size="sm" onClick={() => open(id)}>
          Issue #{number} <StatusOf state={state} />
        </Button>
      ))}
    </div>
  );
}

export function ResultDetail({ title, onClose, ...subject }: ResultDetailProps): ReactNode {
  const { results } = subject;
  return (
    <section aria-label="Chosen result" className="flex max-h-[max(55%,9rem)] shrink-0 flex-col border-t bg-canvas">
      <div className="flex h-8 shrink-0 items-center gap-1 pr-1 pl-2">
        <h3 className="min-w-0 flex-1 truncate font-medium">{title || results[0].rule}</h3>
        <IconButton size="sm" icon={X} label="Show all results" onClick={onClose} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: text that scrolls must be within reach of the keyboard */}
      <div tabIndex={0} className="wrap-anywhere mb-2 flex min-h-0 flex-col gap-1 overflow-y-auto px-2 text-xs">
        {results.length === 1 ? (
          <Facts result={results[0]} />
        ) : (
          <p className="text-muted">{formatCount(results.length, "result")}, which can share one issue.</p>
        )}
      </div>
      <Actions {...subject} />
    </section>
  );
}
