import { useMutation, useQuery } from "@tanstack/react-query";
import { Bookmark, Link, Pencil, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { linkToScreen } from "@/app/features/project/navigation";
import { useHasRole, useProjectId, useWorkspace } from "@/app/features/project/store";
import { INLINE_ERRORS, refresh, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Button, IconButton } from "@/app/shared/ui/button";
import { copyText } from "@/app/shared/ui/clipboard";
import { ConfirmDialog } from "@/app/shared/ui/dialog";
import { Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Popover } from "@/app/shared/ui/popover";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import { Loaded, Notice } from "@/app/shared/ui/states";
import { setUrlParams } from "@/app/shared/ui/url-state";
import { mayChangeView, type SavedView } from "@/core/viewpoints/saved-view";
import { VIEW_PARAM } from "./linked-view";
import { VIEW_SHORTCUTS } from "./tool-button";
import { useView } from "./view-provider";

const refreshViews = (): Promise<void> => refresh(trpc.views.list);

const viewPath = (projectId: string, viewId: string): string => `/projects/${projectId}?${VIEW_PARAM}=${viewId}`;
const copyLink = (link: string | Promise<string>): Promise<void> => copyText(link, "Link copied");

function ViewRow({ saved }: { saved: SavedView }): ReactNode {
  const ref = { projectId: useProjectId(), viewId: saved.id };
  const mayChange = useWorkspace(({ role, user }) => mayChangeView(role, user.id, saved.author?.id));
  const [step, setStep] = useState<"rename" | "delete" | null>(null);
  const done = { onSuccess: () => refreshViews().then(() => setStep(null)) };
  const rename = useMutation(trpc.views.rename.mutationOptions(done));
  const remove = useMutation(trpc.views.delete.mutationOptions(done));

  if (step === "rename") {
    return (
      <li>
        <Form onSubmit={(text) => rename.mutate({ ...ref, name: text("name") })}>
          <Input
            name="name"
            aria-label="New name"
            defaultValue={saved.name}
            required
            autoFocus
            onBlur={() => setStep(null)}
          />
        </Form>
      </li>
    );
  }
  return (
    <li className="flex items-center rounded-md pr-1 hover:bg-subtle">
      <button
        type="button"
        title={saved.author?.name}
        className="h-8 min-w-0 flex-1 truncate rounded-md px-2 text-left"
        onClick={() => setUrlParams({ [VIEW_PARAM]: saved.id }, "push")}
      >
        {saved.name}
      </button>
      <IconButton
        icon={Link}
        size="sm"
        label={`Copy the link to ${saved.name}`}
        onClick={() => copyLink(location.origin + viewPath(ref.projectId, saved.id))}
      />
      {mayChange && (
        <IconButton icon={Pencil} size="sm" label={`Rename ${saved.name}`} onClick={() => setStep("rename")} />
      )}
      {mayChange && (
        <IconButton icon={Trash2} size="sm" label={`Delete ${saved.name}`} onClick={() => setStep("delete")} />
      )}
      {step === "delete" && (
        <ConfirmDialog
          title={`Delete “${saved.name}”?`}
          description="It goes for all members, and links to it stop working."
          action="Delete"
          busy={remove.isPending}
          onConfirm={() => remove.mutate(ref)}
          onClose={() => setStep(null)}
        />
      )}
    </li>
  );
}

function SaveForm(): ReactNode {
  const view = useView();
  const projectId = useProjectId();
  const [name, setName] = useState("");
  const save = useMutation(
    trpc.views.save.mutationOptions({
      ...INLINE_ERRORS,
      onSuccess() {
        setName("");
        return refreshViews();
      },
    }),
  );
  return (
    <Form className="gap-2!" onSubmit={() => save.mutate({ projectId, name, viewpoint: view.captureViewpoint() })}>
      <div className="flex gap-2">
        <Input
          aria-label="Name of this view"
          placeholder="Name this view"
          required
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
        <Button type="submit" variant="primary" busy={save.isPending}>
          Save
        </Button>
      </div>
      <Notice tone="danger">{formError(save.error)}</Notice>
    </Form>
  );
}

function ViewList(): ReactNode {
  const view = useView();
  const projectId = useProjectId();
  const maySave = useHasRole("commenter");
  const views = useQuery(trpc.views.list.queryOptions({ projectId }));
  const share = useMutation(trpc.views.save.mutationOptions());

  function shareView(): void {
    const saved = share.mutateAsync({ projectId, viewpoint: view.captureViewpoint() });
    // The mutation shows its own failure.
    copyLink(saved.then(({ id }) => linkToScreen(viewPath(projectId, id)))).catch(() => {});
  }
  return (
    <div className="flex flex-col gap-2">
      {maySave && <SaveForm />}
      <Loaded query={views}>
        {(saved) =>
          saved.length === 0 ? (
            <p className="px-2 py-3 text-center text-muted">No saved views yet.</p>
          ) : (
            <ul className="max-h-72 overflow-y-auto">
              {saved.map((each) => (
                <ViewRow key={each.id} saved={each} />
              ))}
            </ul>
          )
        }
      </Loaded>
      <Button icon={Link} busy={share.isPending} onClick={shareView}>
        Copy a link to this view
      </Button>
    </div>
  );
}

export function SavedViews(): ReactNode {
  const [open, setOpen] = useState(false);
  useShortcut({ keys: "v", label: "Saved views", group: VIEW_SHORTCUTS }, () => setOpen(true));
  const trigger = <IconButton icon={Bookmark} label="Saved views" shortcut="v" tooltipSide="top" />;
  return (
    <Popover trigger={trigger} label="Saved views" side="top" open={open} onOpenChange={setOpen}>
      <ViewList />
    </Popover>
  );
}
