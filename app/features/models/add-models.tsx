import { FileUp } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { create } from "zustand";
import { type Model, useHasRole, useWorkspaceStore, type WorkspaceStore } from "@/app/features/project/store";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { toast } from "@/app/shared/ui/toast";
import { FORMAT_LABELS, MODEL_ENDINGS } from "@/core/formats/formats";
import { findNamesake } from "@/core/models/namesakes";
import type { NewUpload } from "./send-file";
import { startUploads, useUploads } from "./uploads";

/** Files that have the name of a model, and wait for the user to say what they are. */
const useNamesakes = create<{ namesakes: readonly (NewUpload & { modelName: string })[] }>(() => ({ namesakes: [] }));

function modelNamed(models: readonly Model[], fileName: string): Model | undefined {
  return findNamesake(fileName, models, ({ name, revision, pending }) => [name, revision?.fileName, pending?.fileName]);
}

/** Its model does not exist yet, so the file cannot be offered as a revision of it. */
function isOnItsWay(projectId: string, { name }: File): boolean {
  return useUploads
    .getState()
    .uploads.some(
      (upload) =>
        upload.projectId === projectId &&
        !upload.modelId &&
        upload.file.name === name &&
        ["waiting", "sending"].includes(upload.status),
    );
}

export function addFiles(workspace: WorkspaceStore, files: readonly File[]): void {
  const { project, models, showPanel } = workspace.getState();
  const uploads = files.map((file) => ({ projectId: project.id, file, model: modelNamed(models, file.name) }));
  const fresh = uploads.filter(({ model }) => !model);
  const early = fresh.filter(({ file }) => isOnItsWay(project.id, file));
  for (const { file } of early) toast(`${file.name} is still being uploaded. Add it again once that has arrived.`);
  startUploads(fresh.filter((upload) => !early.includes(upload)));
  const namesakes = uploads.flatMap(({ model, ...upload }) =>
    model ? { ...upload, modelId: model.id, modelName: model.name } : [],
  );
  useNamesakes.setState({ namesakes });
  showPanel("models");
}

/** Opens the browser's file dialog. */
export function chooseFiles(
  multiple: boolean,
  onChosen: (files: File[]) => void,
  endings = MODEL_ENDINGS.join(),
): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  // iOS greys out every file whose ending it does not know, if any endings are named.
  if (!window.matchMedia("(pointer: coarse)").matches) input.accept = endings;
  input.onchange = (): void => onChosen([...(input.files ?? [])]);
  input.click();
}

export function NamesakeDialog(): ReactNode {
  const namesakes = useNamesakes((state) => state.namesakes);
  const isOne = namesakes.length === 1;
  function finish(uploads: readonly NewUpload[]): void {
    startUploads(uploads);
    useNamesakes.setState({ namesakes: [] });
  }
  return (
    <Dialog
      open={namesakes.length > 0}
      onOpenChange={() => finish([])}
      title={isOne ? "Is this a new revision?" : "Are these new revisions?"}
      description="A revision takes its model’s place and keeps its issues. Earlier revisions stay in the history."
    >
      <ul className="mb-4 max-h-56 divide-y overflow-y-auto rounded-lg border">
        {namesakes.map(({ file, modelName }) => (
          <li key={file.name} className="px-3 py-2 *:truncate">
            <p className="font-medium">{file.name}</p>
            <p className="text-muted text-xs">Matches the model {modelName}</p>
          </li>
        ))}
      </ul>
      <DialogActions>
        <Button onClick={() => finish(namesakes.map(({ projectId, file }) => ({ projectId, file })))}>
          {isOne ? "Add as new model" : "Add as new models"}
        </Button>
        <Button variant="primary" autoFocus onClick={() => finish(namesakes)}>
          {isOne ? "Upload as revision" : "Upload as revisions"}
        </Button>
      </DialogActions>
    </Dialog>
  );
}

/** Takes the files that are dropped anywhere on the page, unless a dialog or an editor takes them first. */
export function ModelDropZone(): ReactNode {
  const workspace = useWorkspaceStore();
  const mayUpload = useHasRole("editor");
  const [isOver, setOver] = useState(false);

  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      const isElsewhere = event.target instanceof Element && event.target.closest("[role=dialog],[contenteditable]");
      const isOurs = !event.defaultPrevented && !isElsewhere;
      // Otherwise the browser leaves the page to show the file.
      event.preventDefault();
      setOver(isOurs && mayUpload && event.type === "dragover");
      if (!isOurs || event.type !== "drop") return;
      if (mayUpload) addFiles(workspace, [...event.dataTransfer.files]);
      else toast("Adding models needs the editor role.", { tone: "danger" });
    }
    const listening = new AbortController();
    for (const name of ["dragover", "dragleave", "drop"] as const) {
      window.addEventListener(name, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [workspace, mayUpload]);

  if (!isOver) return null;
  return (
    <div className="pointer-events-none fixed inset-2 z-30 flex items-center justify-center rounded-xl border-2 border-accent border-dashed bg-accent/10">
      <p className="floating flex items-center gap-2 px-4 py-3 font-medium">
        <FileUp className="size-5 text-accent" />
        Drop {FORMAT_LABELS} files to add them
      </p>
    </div>
  );
}
