import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useRef } from "react";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { refresh, trpc } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { toastError } from "@/app/shared/ui/toast-error";
import { projectFileUrl } from "@/core/projects/urls";

function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

/** The logo belongs to the project, so a change shows in everyone's reports. */
export function LogoField(): ReactNode {
  const projectId = useProjectId();
  const mayChange = useHasRole("editor");
  const picker = useRef<HTMLInputElement>(null);
  const { data: logo } = useQuery(trpc.reports.logo.queryOptions({ projectId }));
  const save = useMutation(trpc.reports.setLogo.mutationOptions({ onSuccess: () => refresh(trpc.reports.logo) }));
  if (!logo && !mayChange) return null;
  return (
    <div className="flex items-center gap-2">
      <span className="flex-1 font-medium">Logo on the cover</span>
      {logo && (
        <img
          src={projectFileUrl(projectId, logo)}
          alt="The project's logo"
          className="max-h-8 max-w-28 rounded border"
        />
      )}
      {mayChange && (
        <Button size="sm" busy={save.isPending} onClick={() => picker.current?.click()}>
          {logo ? "Replace" : "Add a logo"}
        </Button>
      )}
      {mayChange && logo && (
        <Button size="sm" variant="ghost" onClick={() => save.mutate({ projectId, image: null })}>
          Remove
        </Button>
      )}
      <input
        ref={picker}
        type="file"
        hidden
        aria-label="Logo"
        accept="image/png,image/jpeg,image/webp,image/svg+xml"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) toBase64(file).then((image) => save.mutate({ projectId, image }), toastError);
          target.value = "";
        }}
      />
    </div>
  );
}
