import { useMutation } from "@tanstack/react-query";
import { Ellipsis, FileUp, Focus, History, Info, Move3d, Pencil, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { type Model, useHasRole, useProjectId } from "@/app/features/project/store";
import { openHistory } from "@/app/features/revisions/history-store";
import { useView } from "@/app/features/view/view-provider";
import { trpc } from "@/app/shared/api/client";
import { IconButton } from "@/app/shared/ui/button";
import { ConfirmDialog, Dialog } from "@/app/shared/ui/dialog";
import { Menu, MenuItem, MenuSeparator } from "@/app/shared/ui/menu";
import type { FarModel } from "@/core/federation/far-models";
import { chooseFiles } from "./add-models";
import { EditModelForm } from "./edit-model-form";
import { ModelDetails } from "./model-details";
import { refreshingModels } from "./model-writes";
import { PositionForm } from "./position-form";
import { startUploads } from "./uploads";

export type DialogName = "details" | "edit" | "position" | "delete";

interface ModelMenuProps {
  model: Model;
  onDialog(name: DialogName): void;
}

function ModelMenuItems({ model, onDialog }: ModelMenuProps): ReactNode {
  const view = useView();
  const projectId = useProjectId();
  const mayEdit = useHasRole("editor");
  function showAlone(): void {
    const others = view.workspace.getState().models.filter(({ id }) => id !== model.id);
    view.changeVisibility({ hiddenModelIds: others.map(({ id }) => id) });
  }
  function uploadRevision(): void {
    chooseFiles(false, (files) => startUploads(files.map((file) => ({ projectId, file, modelId: model.id }))));
  }
  return (
    <>
      <MenuItem icon={Focus} disabled={!model.revision} onSelect={showAlone}>
        Show only this model
      </MenuItem>
      <MenuItem icon={Info} disabled={!model.revision} onSelect={() => onDialog("details")}>
        Details
      </MenuItem>
      <MenuItem icon={History} disabled={!model.revision} onSelect={() => openHistory(view, model.id)}>
        Revisions
      </MenuItem>
      {mayEdit && (
        <>
          <MenuSeparator />
          <MenuItem icon={Pencil} onSelect={() => onDialog("edit")}>
            Name, discipline and tint…
          </MenuItem>
          <MenuItem icon={Move3d} disabled={!model.bounds} onSelect={() => onDialog("position")}>
            Position…
          </MenuItem>
          <MenuItem icon={FileUp} onSelect={uploadRevision}>
            Upload a revision…
          </MenuItem>
          <MenuSeparator />
          <MenuItem icon={Trash2} danger onSelect={() => onDialog("delete")}>
            Delete…
          </MenuItem>
        </>
      )}
    </>
  );
}

export function ModelMenu(props: ModelMenuProps): ReactNode {
  return (
    <Menu trigger={<IconButton size="sm" icon={Ellipsis} label={`More for ${props.model.name}`} />}>
      <ModelMenuItems {...props} />
    </Menu>
  );
}

function DeleteDialog({ model, onClose }: { model: Model; onClose(): void }): ReactNode {
  const projectId = useProjectId();
  const remove = useMutation(trpc.models.delete.mutationOptions(refreshingModels));
  return (
    <ConfirmDialog
      title={`Delete ${model.name}?`}
      description="The model and all its revisions go, for every member. Issues on its objects stay. This cannot be undone."
      action="Delete model"
      busy={remove.isPending}
      onConfirm={() => remove.mutate({ projectId, modelId: model.id })}
      onClose={onClose}
    />
  );
}

interface ModelDialogProps {
  name: DialogName;
  model: Model;
  far: FarModel | undefined;
  onClose(): void;
}

export function ModelDialog({ name, model, far, onClose }: ModelDialogProps): ReactNode {
  if (name === "delete") return <DeleteDialog model={model} onClose={onClose} />;
  const title = { details: model.name, edit: `Edit ${model.name}`, position: `Position ${model.name}` }[name];
  return (
    <Dialog open onOpenChange={onClose} title={title} size={name === "details" ? "lg" : "md"}>
      {name === "details" && model.revision && (
        <ModelDetails model={model} revision={model.revision} onDone={onClose} />
      )}
      {name === "edit" && <EditModelForm model={model} onDone={onClose} />}
      {name === "position" && <PositionForm model={model} others={far?.others} onDone={onClose} />}
    </Dialog>
  );
}
