"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Building2, FolderOpen, Plus } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { HomePage } from "@/app/features/account/home-page";
import type { Project } from "@/app/features/project/store";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Badge } from "@/app/shared/ui/badge";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { capitalize, formatCount, formatDate } from "@/app/shared/ui/format";
import { EmptyState, Loaded } from "@/app/shared/ui/states";
import { FORMAT_LABELS } from "@/core/formats/formats";

function useOpenProject(): (project: { id: string }) => void {
  const router = useRouter();
  return ({ id }) => router.push(`/projects/${id}`);
}

function NewProjectForm(): ReactNode {
  const create = useMutation(trpc.projects.create.mutationOptions({ ...INLINE_ERRORS, onSuccess: useOpenProject() }));
  return (
    <Form onSubmit={(text) => create.mutate({ name: text("name") })}>
      <Field label="Project name" error={formError(create.error)}>
        <Input name="name" required autoComplete="off" />
      </Field>
      <DialogActions>
        <Button type="submit" variant="primary" busy={create.isPending || create.isSuccess}>
          Create project
        </Button>
      </DialogActions>
    </Form>
  );
}

function StartButtons({ projects }: { projects: readonly Project[] }): ReactNode {
  const open = useOpenProject();
  const createSample = useMutation(trpc.projects.createSample.mutationOptions({ onSuccess: open }));
  const sample = projects.find(({ isSample, role }) => isSample && role === "owner");
  const isFirst = projects.length === 0;
  const newProject = (
    <Button variant={isFirst ? "secondary" : "primary"} icon={Plus}>
      New project
    </Button>
  );
  return (
    <>
      <Button
        variant={isFirst ? "primary" : "secondary"}
        icon={Building2}
        busy={createSample.isPending || createSample.isSuccess}
        onClick={() => (sample ? open(sample) : createSample.mutate())}
      >
        Open the sample project
      </Button>
      <Dialog
        title="New project"
        description="You become its owner, and can then add models and invite others."
        trigger={newProject}
      >
        <NewProjectForm />
      </Dialog>
    </>
  );
}

function ProjectCard({ project }: { project: Project }): ReactNode {
  return (
    <li className="min-w-0">
      <Link
        href={`/projects/${project.id}`}
        className="flex h-full flex-col gap-4 rounded-xl border bg-surface p-4 transition hover:border-line-strong hover:shadow-float"
      >
        <div className="flex flex-1 items-start gap-3">
          <span className="rounded-lg bg-accent-soft p-2.5 text-accent">
            <Building2 className="size-5" />
          </span>
          <div className="min-w-0 flex-1">
            <h2 className="wrap-anywhere line-clamp-2 font-semibold text-[15px]">{project.name}</h2>
            <p className="text-muted">
              {formatCount(project.modelCount, "model")} · {formatCount(project.memberCount, "member")}
            </p>
          </div>
        </div>
        <div className="flex items-center gap-1.5">
          <Badge>{capitalize(project.role)}</Badge>
          {project.isSample && <Badge tone="accent">Sample</Badge>}
          <span className="ml-auto text-muted text-xs">Created {formatDate(project.createdAt)}</span>
        </div>
      </Link>
    </li>
  );
}

function Projects({ projects }: { projects: readonly Project[] }): ReactNode {
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <h1 className="mr-auto font-semibold text-xl tracking-tight max-sm:w-full">Projects</h1>
        {projects.length > 0 && <StartButtons projects={projects} />}
      </div>
      {projects.length === 0 ? (
        <div className="rounded-xl border bg-surface py-12">
          <EmptyState icon={FolderOpen} title="No projects yet" action={<StartButtons projects={projects} />}>
            Look around a sample building, or create a project and drop in your own {FORMAT_LABELS} files.
          </EmptyState>
        </div>
      ) : (
        <ul className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
          {projects.map((project) => (
            <ProjectCard key={project.id} project={project} />
          ))}
        </ul>
      )}
    </>
  );
}

export function ProjectList(): ReactNode {
  const projects = useQuery(trpc.projects.list.queryOptions(undefined, { gcTime: 0 }));
  return (
    <HomePage>
      <Loaded query={projects}>{(data) => <Projects projects={data} />}</Loaded>
    </HomePage>
  );
}
