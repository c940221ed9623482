import type { ReactNode } from "react";
import { IssuesProvider } from "@/app/features/issues/issues-provider";
import { LiveProvider } from "@/app/features/live/live-provider";
import { MarkupDialog } from "@/app/features/markup/markup-dialog";
import { WorkspaceProvider } from "@/app/features/project/workspace-provider";
import { ReviewPresence } from "@/app/features/reviews/attended";
import { ViewProvider } from "@/app/features/view/view-provider";

interface ProjectLayoutProps {
  params: Promise<{ projectId: string }>;
  children: ReactNode;
}

export default async function ProjectLayout({ params, children }: ProjectLayoutProps): Promise<ReactNode> {
  return (
    <WorkspaceProvider projectId={(await params).projectId}>
      <ViewProvider>
        <IssuesProvider>
          <LiveProvider>
            {children}
            <MarkupDialog />
            <ReviewPresence />
          </LiveProvider>
        </IssuesProvider>
      </ViewProvider>
    </WorkspaceProvider>
  );
}
