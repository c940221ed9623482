import { useMutation } from "@tanstack/react-query";
import { BookOpen, Boxes, Download, Ellipsis, FileUp, Pencil, RotateCw, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { chooseFiles } from "@/app/features/models/add-models";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { trpc } from "@/app/shared/api/client";
import { IconButton } from "@/app/shared/ui/button";
import { ConfirmDialog } from "@/app/shared/ui/dialog";
import { Menu, MenuItem, MenuSeparator } from "@/app/shared/ui/menu";
import { idsUrl, RESULT_FORMATS, type ResultFormat, resultsExportUrl } from "@/core/checks/urls";
import { ClashDialog } from "./clash-dialog";
import { IdsDialog, IdsModelsDialog, IdsReaderDialog } from "./ids-dialogs";
import { type Check, openCheck, REFRESHING_CHECKS, type Run, uploadIds } from "./use-checks";

function download(url: string): void {
  Object.assign(document.createElement("a"), { href: url, download: "" }).click();
}

export function CheckMenu({ check, run }: { check: Check; run: Run | undefined }): ReactNode {
  const projectId = useProjectId();
  const ref = { projectId, checkId: check.id };
  const { kind } = check.settings;
  const mayEdit = useHasRole("editor") && kind !== "verification";
  const mayRun = useHasRole("commenter");
  const [dialog, setDialog] = useState<"read" | "edit" | "models" | "delete" | null>(null);
  const close = (): void => setDialog(null);
  const again = useMutation(trpc.checks.runAgain.mutationOptions(REFRESHING_CHECKS));
  const remove = useMutation(trpc.checks.delete.mutationOptions(REFRESHING_CHECKS));
  const replace = useMutation({
    mutationFn: (file: File) => uploadIds(projectId, file, check.id),
    ...REFRESHING_CHECKS,
  });
  return (
    <>
      {kind === "ids" && <IconButton icon={BookOpen} label="Read the requirements" onClick={() => setDialog("read")} />}
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label="More about this check" />}>
        {(Object.keys(RESULT_FORMATS) as ResultFormat[]).map((format) => (
          <MenuItem
            key={format}
            icon={Download}
            disabled={!run?.hash}
            onSelect={() => run && download(resultsExportUrl(projectId, run.id, format))}
          >
            Export as {RESULT_FORMATS[format]}
          </MenuItem>
        ))}
        {kind === "ids" && (
          <MenuItem icon={Download} onSelect={() => download(idsUrl(projectId, check.id))}>
            Download the IDS file
          </MenuItem>
        )}
        {mayRun && <MenuSeparator />}
        {mayRun && (
          <MenuItem icon={RotateCw} disabled={!run} onSelect={() => run && again.mutate({ projectId, runId: run.id })}>
            Run again
          </MenuItem>
        )}
        {mayEdit && (
          <MenuItem icon={Pencil} onSelect={() => setDialog("edit")}>
            Edit…
          </MenuItem>
        )}
        {mayEdit && kind === "ids" && (
          <>
            <MenuItem icon={Boxes} onSelect={() => setDialog("models")}>
              Choose its models…
            </MenuItem>
            <MenuItem icon={FileUp} onSelect={() => chooseFiles(false, ([file]) => replace.mutate(file), ".ids,.xml")}>
              Replace with a file…
            </MenuItem>
          </>
        )}
        {mayEdit && (
          <MenuItem icon={Trash2} danger onSelect={() => setDialog("delete")}>
            Delete…
          </MenuItem>
        )}
      </Menu>
      {dialog === "read" && <IdsReaderDialog check={check} onClose={close} />}
      {dialog === "models" && <IdsModelsDialog check={check} onClose={close} />}
      {dialog === "edit" && kind === "ids" && <IdsDialog check={check} onClose={close} />}
      {dialog === "edit" && kind === "clash" && <ClashDialog check={check} onClose={close} />}
      {dialog === "delete" && (
        <ConfirmDialog
          title={`Delete ${check.name}?`}
          description="Its results go, for every member. Its issues stay, and are no longer tested on new revisions."
          action="Delete check"
          busy={remove.isPending}
          onConfirm={() => remove.mutate(ref, { onSuccess: () => openCheck(null) })}
          onClose={close}
        />
      )}
    </>
  );
}
