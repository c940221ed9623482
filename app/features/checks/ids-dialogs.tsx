import { skipToken, useMutation, useQuery } from "@tanstack/react-query";
import { uuidv4 } from "lib0/random";
import { type ReactNode, useState } from "react";
import { IdsEditor } from "@/app/features/ids/ids-editor";
import { IdsReader } from "@/app/features/ids/ids-reader";
import { useProjectId } from "@/app/features/project/store";
import { api, trpc } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Loaded } from "@/app/shared/ui/states";
import type { Ids } from "@/core/ids/ids";
import { ModelChoices } from "./choices";
import { type Check, openCheck, REFRESHING_CHECKS } from "./use-checks";

interface IdsDialogProps {
  check: Check;
  onClose(): void;
}

export function IdsReaderDialog({ check, onClose }: IdsDialogProps): ReactNode {
  const file = useQuery(trpc.checks.ids.queryOptions({ projectId: useProjectId(), checkId: check.id }));
  return (
    <Dialog open onOpenChange={onClose} size="lg" title={check.name}>
      <Loaded query={file}>{({ ids }) => <IdsReader ids={ids} />}</Loaded>
    </Dialog>
  );
}

export function IdsDialog({ check, onClose }: Partial<IdsDialogProps> & Pick<IdsDialogProps, "onClose">): ReactNode {
  const projectId = useProjectId();
  const [checkId] = useState(() => check?.id ?? uuidv4());
  // Never from the cache: the form would start from an old version, and save it over a colleague's.
  const file = useQuery({ ...trpc.checks.ids.queryOptions(check ? { projectId, checkId } : skipToken), staleTime: 0 });
  const fresh = { ...file, data: file.isFetchedAfterMount ? file.data : undefined };

  async function save(ids: Ids): Promise<void> {
    await api.checks.saveIds.mutate({ projectId, checkId, ids });
    await REFRESHING_CHECKS.onSuccess();
    onClose();
    if (!check) openCheck(checkId);
  }
  const editor = (initial?: Ids): ReactNode => <IdsEditor initial={initial} onSave={save} onCancel={onClose} />;
  return (
    <Dialog
      open
      keepsWork
      onOpenChange={onClose}
      size="xl"
      title={check ? "Edit the requirements" : "Write requirements"}
    >
      {check ? <Loaded query={fresh}>{({ ids }) => editor(ids)}</Loaded> : editor()}
    </Dialog>
  );
}

export function IdsModelsDialog({ check: { id: checkId, settings }, onClose }: IdsDialogProps): ReactNode {
  const projectId = useProjectId();
  const [modelIds, setModelIds] = useState(settings.kind === "ids" ? [...settings.modelIds] : []);
  const save = useMutation(trpc.checks.chooseModels.mutationOptions(REFRESHING_CHECKS));
  return (
    <Dialog open onOpenChange={onClose} title="Choose its models" description="Each model is validated by itself.">
      <div className="flex flex-col gap-4">
        <ModelChoices chosen={modelIds} onChange={setModelIds} />
        <DialogActions>
          <Button
            variant="primary"
            busy={save.isPending}
            onClick={() => save.mutate({ projectId, checkId, modelIds }, { onSuccess: onClose })}
          >
            Save and run
          </Button>
        </DialogActions>
      </div>
    </Dialog>
  );
}
