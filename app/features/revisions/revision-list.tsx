import { useMutation } from "@tanstack/react-query";
import { Download, Eye, GitCompareArrows, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import type { Revision } from "@/app/features/view/shown-models";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { api, refresh, trpc } from "@/app/shared/api/client";
import { Badge } from "@/app/shared/ui/badge";
import { Button, IconButton } from "@/app/shared/ui/button";
import { formatCount, formatNumber } from "@/app/shared/ui/format";
import { Notice } from "@/app/shared/ui/states";
import { TimeAgo } from "@/app/shared/ui/time-ago";
import { toast } from "@/app/shared/ui/toast";
import { toastError } from "@/app/shared/ui/toast-error";
import { MODEL_FORMATS } from "@/core/formats/formats";
import { CHANGE_KINDS } from "@/core/models/build-summary";
import { CHANGES } from "./changes";
import { compare } from "./comparison";
import { WithdrawButton } from "./withdraw-button";

const DOWNLOAD_POLL_MS = 1000;
const KIND_LABELS = { edit: "Edit", upload: "Upload" };

function describeChanges({ number, summary }: Revision): string {
  if (number === 1) return formatCount(summary.objects, "object");
  const counted = CHANGE_KINDS.filter((kind) => summary.changes[kind] > 0);
  return (
    counted.map((kind) => `${formatNumber(summary.changes[kind])} ${CHANGES[kind].label.toLowerCase()}`).join(", ") ||
    "No object changed"
  );
}

/** An edited revision's file is written by a job, the first time that it is wanted. */
async function download(projectId: string, revisionId: string): Promise<void> {
  for (;;) {
    const { url } = await api.revisions.prepareDownload.mutate({ projectId, revisionId });
    if (url) return Object.assign(document.createElement("a"), { href: url, download: "" }).click();
    await new Promise((resolve) => setTimeout(resolve, DOWNLOAD_POLL_MS));
  }
}

function CarryOver({ revision }: { revision: Revision }): ReactNode {
  const projectId = useProjectId();
  const mayEdit = useHasRole("editor");
  const carryOver = useMutation(
    trpc.revisions.carryOver.mutationOptions({
      onSuccess() {
        toast("The issues now point at the new objects.");
        return Promise.all([refresh(trpc.revisions), refresh(trpc.issues)]);
      },
    }),
  );
  return (
    <Notice tone="warning">
      This file came with all new GlobalIds, so its issues have lost their objects. Shape and place match for{" "}
      {formatCount(revision.matchedObjects, "object")}.
      {mayEdit && (
        <Button
          size="sm"
          className="mt-1.5 flex! text-ink"
          busy={carryOver.isPending}
          onClick={() => carryOver.mutate({ projectId, revisionId: revision.id })}
        >
          Carry the issues over
        </Button>
      )}
    </Notice>
  );
}

interface RevisionRowProps {
  revision: Revision;
  previous?: Revision;
  next?: Revision;
}

function RevisionRow({ revision, previous, next }: RevisionRowProps): ReactNode {
  const { id, modelId, number, kind, fileName, author, publishedAt, summary } = revision;
  const view = useView();
  const projectId = useProjectId();
  const isShown = useViewState(({ shownModels }) => shownModels.some(({ revisionId }) => revisionId === id));
  const mayWithdraw = useHasRole("editor") && kind === "upload" && previous && !next;
  const saving = useMutation({ mutationFn: () => download(projectId, id) });

  function show(): void {
    compare(null);
    view.showRevision(modelId, id).catch(toastError);
  }

  return (
    <li aria-label={`Revision ${number}`} className="flex flex-col gap-0.5 py-2 text-xs">
      <div className="flex items-center gap-1">
        <h3 className="font-medium text-sm">Revision {number}</h3>
        <Badge title={fileName} className="mr-auto ml-1">
          {next?.withdrawnId === id ? "Withdrawn" : revision.withdrawnId ? "Restored" : KIND_LABELS[kind]}
        </Badge>
        <IconButton icon={Eye} size="sm" label={`Show revision ${number}`} pressed={isShown} onClick={show} />
        {previous && (
          <IconButton
            icon={GitCompareArrows}
            size="sm"
            label={`Compare revision ${number} with another`}
            onClick={() => compare({ fromId: previous.id, toId: id })}
          />
        )}
        <IconButton
          icon={saving.isPending ? LoaderCircle : Download}
          size="sm"
          label={`Download revision ${number} as ${MODEL_FORMATS[summary.format].label}`}
          disabled={saving.isPending}
          className="disabled:*:animate-spin"
          onClick={() => saving.mutate()}
        />
      </div>
      <p>{describeChanges(revision)}</p>
      <p className="text-muted">
        {author ?? "A former member"}, <TimeAgo date={publishedAt} />
      </p>
      <p className="text-muted">
        {formatCount(summary.clustersBuilt, "cluster")} {number === 1 ? "built" : "rebuilt"},{" "}
        {formatNumber(summary.clusters - summary.clustersBuilt)} reused
        {summary.rebuildReason && `. ${summary.rebuildReason}`}
      </p>
      {revision.matchedObjects > 0 && <CarryOver revision={revision} />}
      {mayWithdraw && <WithdrawButton revision={revision} />}
    </li>
  );
}

/** `revisions` are those of one model, newest first. */
export function RevisionList({ revisions }: { revisions: readonly Revision[] }): ReactNode {
  return (
    <ol aria-label="History" className="divide-y">
      {revisions.map((revision, index) => (
        <RevisionRow
          key={revision.id}
          revision={revision}
          previous={revisions[index + 1]}
          next={revisions[index - 1]}
        />
      ))}
    </ol>
  );
}
