"use client";

import type { ReactNode } from "react";
import { ExportMenu } from "@/app/exchange/export-menu";
import { IssuesPanel } from "@/app/issues/issues-panel";
import { PresenceBar } from "@/app/live/presence-bar";
import { Timeline } from "@/app/timeline/timeline";
import { ModelView } from "@/app/view/model-view";
import { Panels } from "./panels";
import { ProjectHeader } from "./project-header";

export function Workspace(): ReactNode {
  return (
    <div className="flex h-dvh flex-col overflow-hidden">
      <ProjectHeader>
        <PresenceBar />
        <ExportMenu />
      </ProjectHeader>
      <Panels left={null} right={<IssuesPanel />} bottom={<Timeline />}>
        <ModelView />
      </Panels>
    </div>
  );
}
