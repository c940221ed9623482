import { skipToken, useMutation, useQuery } from "@tanstack/react-query";
import { FileUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useProjectId } from "@/app/features/project/store";
import { INLINE_ERRORS, type Outputs, refresh, trpc } from "@/app/shared/api/client";
import { errorMessage, UNREACHABLE } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Progress } from "@/app/shared/ui/progress";
import { Notice } from "@/app/shared/ui/states";
import type { ImportSummary } from "@/core/bcf/import-plan";
import { bcfImportUrl } from "@/core/reports/urls";
import { Disclosure } from "./disclosure";
import { Conflicts, ImportCounts, ImportDetails } from "./import-summary";
import { FALLBACK_POLL_MS } from "./use-exports";

type ImportView = Outputs["bcf"]["getImport"];

const STAGES: Partial<Record<ImportView["status"], string>> = { reading: "Reading the file", importing: "Importing" };

async function upload(projectId: string, file: File): Promise<{ importId: string }> {
  const response = await fetch(bcfImportUrl(projectId, file.name), { method: "POST", body: file }).catch(() => null);
  const answer = await response?.json().catch(() => null);
  if (!response?.ok) throw new Error(answer?.message ?? UNREACHABLE);
  return answer;
}

/**
 * The input covers the whole box, so the browser itself takes a dropped file. It names no endings, since
 * iOS greys out those that it does not know.
 */
function FileChooser({ onChoose }: { onChoose(file: File): void }): ReactNode {
  return (
    <label className="relative flex flex-col items-center gap-1 rounded-lg border border-line-strong border-dashed px-6 py-10 text-center focus-within:border-accent hover:bg-subtle">
      <FileUp className="size-6 text-muted" />
      <span className="font-medium">Choose a BCF file, or drop it here</span>
      <span className="text-muted text-xs">
        Versions 1.0 to 3.0. You see what it would change before anything does.
      </span>
      <input
        type="file"
        className="absolute inset-0 cursor-pointer opacity-0"
        onDrop={(event) => event.stopPropagation()}
        onChange={({ target }) => target.files?.[0] && onChoose(target.files[0])}
      />
    </label>
  );
}

function Preview({ importId, summary }: { importId: string; summary: ImportSummary }): ReactNode {
  const projectId = useProjectId();
  const [overruled, setOverruled] = useState<string[]>([]);
  const confirm = useMutation(trpc.bcf.confirmImport.mutationOptions({ onSuccess: () => refresh(trpc.bcf) }));
  const { topics, listValues } = summary;
  const hasWork =
    topics.new.count + topics.updated.count + topics.conflict.count > 0 ||
    Object.values(listValues).some(({ length }) => length > 0);
  return (
    <>
      <ImportCounts summary={summary} />
      <Notice>{!hasWork && "This file holds nothing new for the project."}</Notice>
      <Conflicts conflicts={topics.conflict} overruled={overruled} onChange={setOverruled} />
      <ImportDetails summary={summary} />
      <DialogActions>
        <Button
          variant="primary"
          disabled={!hasWork}
          busy={confirm.isPending}
          onClick={() => confirm.mutate({ projectId, importId, overruled })}
        >
          Import
        </Button>
      </DialogActions>
    </>
  );
}

export function ImportDialog({ onClose }: { onClose(): void }): ReactNode {
  const projectId = useProjectId();
  const uploading = useMutation({ mutationFn: (file: File) => upload(projectId, file), ...INLINE_ERRORS });
  const query = useQuery(
    trpc.bcf.getImport.queryOptions(uploading.data ? { projectId, ...uploading.data } : skipToken, {
      refetchInterval: ({ state }) => (state.data && STAGES[state.data.status] ? FALLBACK_POLL_MS : false),
    }),
  );
  const current = query.data;
  const failure = uploading.error ?? query.error;
  const problem = failure ? errorMessage(failure) : current?.error;
  const stage = !problem && !uploading.isIdle && (current ? STAGES[current.status] : "Uploading");
  const version = current?.summary ? `, BCF ${current.summary.bcfVersion}` : "";

  return (
    <Dialog
      open
      onOpenChange={onClose}
      size="lg"
      title={current?.status === "done" ? "Imported" : "Import BCF"}
      description={uploading.variables && uploading.variables.name + version}
    >
      <div className="flex flex-col gap-3">
        <Notice tone="danger">{problem}</Notice>
        {(uploading.isIdle || problem) && <FileChooser onChoose={uploading.mutate} />}
        {stage && (
          <div className="flex flex-col gap-2 py-6">
            <p role="status">{stage}…</p>
            <Progress share={current?.progress || null} label={stage} />
          </div>
        )}
        {current?.status === "ready" && current.summary && <Preview importId={current.id} summary={current.summary} />}
        {current?.status === "done" && current.summary && (
          <>
            <ImportCounts summary={current.summary} />
            <Disclosure title="Warnings" list={current.summary.warnings} />
            <Button variant="primary" className="self-end" onClick={onClose}>
              Done
            </Button>
          </>
        )}
      </div>
    </Dialog>
  );
}
