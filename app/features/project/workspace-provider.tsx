"use client";

import { useQuery } from "@tanstack/react-query";
import { FolderLock } from "lucide-react";
import { type ReactNode, useLayoutEffect, useState } from "react";
import { trpc } from "@/app/shared/api/client";
import { errorStatus } from "@/app/shared/api/errors";
import { EmptyState, ErrorState, LoadingState } from "@/app/shared/ui/states";
import { ProjectsLink } from "./projects-link";

import { createWorkspaceStore, WorkspaceContext, type WorkspaceData } from "./store";

const NO_ACCESS = [400, 403, 404];

function StoreProvider({ project, role, user, models, children }: WorkspaceData & { children: ReactNode }): ReactNode {
  const [store] = useState(() => createWorkspaceStore({ project, role, user, models }));
  useLayoutEffect(() => store.setState({ project, role, user, models }), [store, project, role, user, models]);
  return <WorkspaceContext value={store}>{children}</WorkspaceContext>;
}

function NoAccess(): ReactNode {
  return (
    <EmptyState icon={FolderLock} title="You cannot open this project" action={<ProjectsLink />}>
      It does not exist, or you are not a member. Its owner can send you an invitation link.
    </EmptyState>
  );
}

/** Loads a project, and gives every page under it the workspace store. */
export function WorkspaceProvider({ projectId, children }: { projectId: string; children: ReactNode }): ReactNode {
  const account = useQuery(trpc.account.state.queryOptions());
  const project = useQuery(trpc.projects.get.queryOptions({ projectId }));
  const models = useQuery(trpc.models.list.queryOptions({ projectId }));
  const user = account.data?.user;
  const isShutOut = NO_ACCESS.includes(errorStatus(project.error) ?? 0);

  if (user && project.data && models.data && !isShutOut) {
    return (
      <StoreProvider key={projectId} project={project.data} role={project.data.role} user={user} models={models.data}>
        {children}
      </StoreProvider>
    );
  }
  const failed = [account, project, models].find(({ error }) => error && errorStatus(error) !== 401);
  const waiting = failed ? <ErrorState error={failed.error} onRetry={failed.refetch} /> : <LoadingState />;
  return <main className="flex h-dvh">{isShutOut ? <NoAccess /> : waiting}</main>;
}
