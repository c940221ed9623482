"use client";

import type { ReactNode } from "react";
import { ExportMenu } from "@/app/exchange/export-menu";
import { IssuesPanel } from "@/app/issues/issues-panel";
import { PresenceBar } from "@/app/live/presence-bar";
import { ModelDropZone, NamesakeDialog } from "@/app/models/add-models";
import { useOverviews } from "@/app/models/use-overviews";
import { useTints } from "@/app/models/use-tints";
import { ColorLegend } from "@/app/objects/color-legend";
import { ObjectSearch } from "@/app/objects/object-search";
import { SideBySide } from "@/app/side-by-side/side-by-side";
import { Timeline } from "@/app/timeline/timeline";
import { ModelView } from "@/app/view/model-view";
import { ToolDock } from "@/app/view/tool-panel";
import { FoldButton } from "./fold-button";
import { ModelPanels } from "./model-panels";
import { Panels } from "./panels";
import { ProjectHeader } from "./project-header";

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
