import { useMutation, useQuery } from "@tanstack/react-query";
import {
  FileCheck,
  FilePlus,
  FileUp,
  ListChecks,
  type LucideIcon,
  Plus,
  ShieldCheck,
  SquaresIntersect,
} from "lucide-react";
import { type ReactNode, useState } from "react";
import { chooseFiles } from "@/app/features/models/add-models";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { trpc } from "@/app/shared/api/client";
import { Badge } from "@/app/shared/ui/badge";
import { Button } from "@/app/shared/ui/button";
import { formatCount } from "@/app/shared/ui/format";
import { Menu, MenuItem } from "@/app/shared/ui/menu";
import { EmptyState, Loaded } from "@/app/shared/ui/states";
import { TimeAgo } from "@/app/shared/ui/time-ago";
import { useUrlParam } from "@/app/shared/ui/url-state";
import { totalOf } from "@/core/checks/check";
import type { CheckKind } from "@/core/checks/result";
import { verdictOf } from "@/core/checks/verdict";
import { CheckView } from "./check-view";
import { ClashDialog } from "./clash-dialog";
import { IdsDialog } from "./ids-dialogs";
import { RunProgress } from "./run-status";
import { type Check, isUnderWay, latestRuns, openCheck, PARAMS, REFRESHING_CHECKS, uploadIds } from "./use-checks";

const KINDS: Record<CheckKind, { icon: LucideIcon; label: string }> = {
  clash: { icon: SquaresIntersect, label: "Clashes" },
  ids: { icon: ListChecks, label: "IDS" },
  verification: { icon: FileCheck, label: "Every upload" },
};

function Verdict({ check }: { check: Check }): ReactNode {
  const runs = latestRuns(check);
  const summaries = runs.flatMap(({ summary }) => summary ?? []);
  const found = totalOf(summaries.flatMap(({ rules }) => rules));
  if (runs.some(({ status }) => status === "failed")) return <Badge tone="danger">Stopped</Badge>;
  if (found > 0) return <Badge tone="warning">{formatCount(found, "result")}</Badge>;
  if (runs.some(isUnderWay)) return null;
  const verdict = verdictOf(check.settings, summaries);
  if (verdict === "passed") return <Badge tone="success">Passed</Badge>;
  return <Badge>{verdict === "untested" ? "Not tested" : "Partly tested"}</Badge>;
}

function CheckRow({ check }: { check: Check }): ReactNode {
  const { icon: Icon, label } = KINDS[check.settings.kind];
  const runs = latestRuns(check);
  const finished = Math.max(0, ...runs.map(({ finishedAt }) => Number(finishedAt)));
  return (
    <li aria-label={check.name} className="rounded-md px-2 py-1 hover:bg-canvas">
      <button type="button" onClick={() => openCheck(check.id)} className="flex w-full gap-2 rounded py-0.5 text-left">
        <Icon className="mt-0.5 text-muted" />
        <span className="flex min-w-0 flex-1 flex-col gap-0.5">
          <span className="truncate font-medium">{check.name}</span>
          <span className="flex h-5 items-center justify-between gap-2">
            <span className="truncate text-muted text-xs">
              {label}
              {finished > 0 && " · "}
              {finished > 0 && <TimeAgo date={new Date(finished)} />}
            </span>
            <Verdict check={check} />
          </span>
        </span>
      </button>
      <div className="pl-6">
        <RunProgress name={check.name} runs={runs} />
      </div>
    </li>
  );
}

function AddCheck(): ReactNode {
  const projectId = useProjectId();
  const [dialog, setDialog] = useState<"clash" | "ids" | null>(null);
  const upload = useMutation({ mutationFn: (file: File) => uploadIds(projectId, file), ...REFRESHING_CHECKS });
  const send = ([file]: File[]): void => upload.mutate(file, { onSuccess: ({ checkId }) => openCheck(checkId) });
  const trigger = (
    <Button icon={Plus} busy={upload.isPending} className="w-full">
      Add a check
    </Button>
  );
  return (
    <div className="border-t p-2">
      <Menu side="top" trigger={trigger}>
        <MenuItem icon={SquaresIntersect} onSelect={() => setDialog("clash")}>
          Look for clashes…
        </MenuItem>
        <MenuItem icon={FileUp} onSelect={() => chooseFiles(false, send, ".ids,.xml")}>
          Upload an IDS file…
        </MenuItem>
        <MenuItem icon={FilePlus} onSelect={() => setDialog("ids")}>
          Write requirements…
        </MenuItem>
      </Menu>
      {dialog === "clash" && <ClashDialog onClose={() => setDialog(null)} />}
      {dialog === "ids" && <IdsDialog onClose={() => setDialog(null)} />}
    </div>
  );
}

function CheckList({ checks }: { checks: readonly Check[] }): ReactNode {
  return (
    <>
      {checks.length > 0 ? (
        <ul aria-label="Checks" className="min-h-0 flex-1 overflow-y-auto p-1">
          {checks.map((check) => (
            <CheckRow key={check.id} check={check} />
          ))}
        </ul>
      ) : (
        <EmptyState icon={ShieldCheck} title="Checks are listed here">
          They find clashes, missing data and faults in the IFC, and run again on every revision.
        </EmptyState>
      )}
      {useHasRole("editor") && <AddCheck />}
    </>
  );
}

export function ChecksPanel(): ReactNode {
  const checks = useQuery(trpc.checks.list.queryOptions({ projectId: useProjectId() }));
  const [checkId] = useUrlParam(PARAMS.check);
  const open = checks.data?.find(({ id }) => id === checkId);
  if (open) return <CheckView key={open.id} check={open} />;
  return <Loaded query={checks}>{(all) => <CheckList checks={all} />}</Loaded>;
}
