import type { ReactNode } from "react";
import { IssuesProvider } from "@/app/issues/issues-provider";
import { LiveProvider } from "@/app/live/live-provider";
import { ViewProvider } from "@/app/view/view-provider";
import { WorkspaceProvider } from "@/app/workspace/workspace-provider";

interface ProjectLayoutProps {
  params: Promise<{ projectId: string }>;
  children: ReactNode;
}

export default async function ProjectLayout({ params, children }: ProjectLayoutProps): Promise<ReactNode> {
  return (
    <WorkspaceProvider projectId={(await params).projectId}>
      <ViewProvider>
        <IssuesProvider>
          <LiveProvider>{children}</LiveProvider>
        </IssuesProvider>
      </ViewProvider>
    </WorkspaceProvider>
  );
}
