"use client";

import type { ReactNode } from "react";
import { ExportMenu } from "@/app/features/exchange/export-menu";
import { IssuesPanel } from "@/app/features/issues/issues-panel";
import { ModelDropZone, NamesakeDialog } from "@/app/features/models/add-models";
import { useTints } from "@/app/features/models/use-tints";
import { ColorLegend } from "@/app/features/objects/color-legend";
import { ObjectSearch } from "@/app/features/objects/object-search";
import { ProjectHeader } from "@/app/features/project-frame/project-header";
import { SideBySide } from "@/app/features/side-by-side/side-by-side";
import { Timeline } from "@/app/features/timeline/timeline";
import { ToolDock } from "@/app/features/view/tool-panel";
import { useOverviews } from "@/app/features/view/use-overviews";
import { FoldButton } from "./fold-button";
import { ModelPanels } from "./model-panels";
import { ModelView } from "./model-view";
import { Panels } from "./panels";
import { PresenceBar } from "./presence-bar";

export function Workspace(): ReactNode {
  useTints();
  // Asked for here, so that they arrive while the 3D view's code is still loading.
  useOverviews();
  return (
    <div className="flex h-dvh flex-col overflow-hidden">
      <ProjectHeader search={<ObjectSearch />}>
        <PresenceBar />
        <ExportMenu />
        <div className="flex border-x px-1.5 max-md:hidden">
          <FoldButton side="left" />
          <FoldButton side="right" />
        </div>
      </ProjectHeader>
      <Panels
        left={
          <>
            <ToolDock />
            <ModelPanels />
          </>
        }
        right={<IssuesPanel />}
        bottom={<Timeline />}
      >
        <SideBySide>
          <ModelView />
        </SideBySide>
        <ColorLegend />
      </Panels>
      <ModelDropZone />
      <NamesakeDialog />
    </div>
  );
}
