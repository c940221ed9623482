"use client";

import { useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useHasRole, useWorkspace } from "@/app/features/project/store";
import { ProjectPage } from "@/app/features/project-frame/project-page";
import { INLINE_ERRORS, refresh, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { Card } from "@/app/shared/ui/card";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import { toast } from "@/app/shared/ui/toast";
import { BcfFrameSetting } from "./bcf-frame-setting";

function Rename(): ReactNode {
  const project = useWorkspace((state) => state.project);
  const rename = useMutation(
    trpc.projects.rename.mutationOptions({
      ...INLINE_ERRORS,
      onSuccess: () => refresh(trpc.projects).then(() => toast("The project is renamed.")),
    }),
  );
  return (
    <Card title="Name" description="Shown to the members, and on reports.">
      <Form onSubmit={(text) => rename.mutate({ projectId: project.id, name: text("name") })}>
        <Field label="Project name" error={formError(rename.error)}>
          <div className="flex max-w-md gap-2">
            <Input name="name" defaultValue={project.name} required />
            <Button type="submit" busy={rename.isPending}>
              Rename
            </Button>
          </div>
        </Field>
      </Form>
    </Card>
  );
}

function DeleteForm(): ReactNode {
  const project = useWorkspace((state) => state.project);
  const [typed, setTyped] = useState("");
  const remove = useMutation(trpc.projects.delete.mutationOptions({ onSuccess: () => window.location.assign("/") }));
  return (
    <Form onSubmit={() => remove.mutate({ projectId: project.id })}>
      <Field label="Type the project’s name to confirm">
        <Input value={typed} onChange={(event) => setTyped(event.target.value)} autoComplete="off" />
      </Field>
      <DialogActions>
        <Button
          type="submit"
          variant="danger"
          disabled={typed.trim() !== project.name}
          busy={remove.isPending || remove.isSuccess}
        >
          Delete project
        </Button>
      </DialogActions>
    </Form>
  );
}

function Delete(): ReactNode {
  const name = useWorkspace((state) => state.project.name);
  const trigger = (
    <Button icon={Trash2} className="self-start text-danger">
      Delete…
    </Button>
  );
  return (
    <Card title="Delete the project" description="Its models, issues and history go with it, for every member.">
      <Dialog title={`Delete ${name}?`} description="This cannot be undone." trigger={trigger}>
        <DeleteForm />
      </Dialog>
    </Card>
  );
}

export function ProjectSettings(): ReactNode {
  const isOwner = useHasRole("owner");
  return (
    <ProjectPage title="Settings">
      {isOwner ? (
        <>
          <Rename />
          <BcfFrameSetting />
          <Delete />
        </>
      ) : (
        <Notice>Only an owner can change the project’s settings.</Notice>
      )}
    </ProjectPage>
  );
}
