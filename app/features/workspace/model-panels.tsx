import { lazy, type ReactNode, Suspense } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { ModelsPanel } from "@/app/features/models/models-panel";
import { ColorByMenu } from "@/app/features/objects/color-by-menu";
import { PropertiesPanel } from "@/app/features/objects/properties-panel";
import { TreePanel } from "@/app/features/objects/tree-panel";
import { type ModelPanel, useWorkspace } from "@/app/features/project/store";
import { LoadingState } from "@/app/shared/ui/states";
import { Tab, TabList, TabPanel, Tabs } from "@/app/shared/ui/tabs";
import { useIsPhone } from "@/app/shared/ui/use-is-phone";
import { DIVIDER_COLORS } from "./panels";

const LazyChecks = lazy(async () => ({ default: (await import("@/app/features/checks/checks-panel")).ChecksPanel }));

function Checks(): ReactNode {
  return (
    <Suspense fallback={<LoadingState />}>
      <LazyChecks />
    </Suspense>
  );
}

const tabOf = (panel: string): ModelPanel => (panel === "tree" || panel === "checks" ? panel : "models");

const TAB_PANEL = "flex min-h-0 flex-1 flex-col outline-none";

function ModelTabs(): ReactNode {
  const tab = useWorkspace((state) => tabOf(state.modelPanel));
  const showPanel = useWorkspace((state) => state.showPanel);
  return (
    <Tabs value={tab} onValueChange={(next) => showPanel(tabOf(next))} className="flex h-full min-h-0 flex-col">
      <div className="flex items-center justify-between border-b pr-1.5">
        <TabList aria-label="Models and objects" className="border-b-0">
          <Tab value="models">Models</Tab>
          <Tab value="tree">Tree</Tab>
          <Tab value="checks">Checks</Tab>
        </TabList>
        <ColorByMenu />
      </div>
      <TabPanel value="models" tabIndex={-1} className={TAB_PANEL}>
        <ModelsPanel />
      </TabPanel>
      <TabPanel value="tree" tabIndex={-1} className={TAB_PANEL}>
        <TreePanel />
      </TabPanel>
      <TabPanel value="checks" tabIndex={-1} className={TAB_PANEL}>
        <Checks />
      </TabPanel>
    </Tabs>
  );
}

/** The properties come up under the models or the tree while something is selected. A phone shows one at a time. */
export function ModelPanels(): ReactNode {
  const phone = useIsPhone();
  const panel = useWorkspace((state) => state.modelPanel);
  // An issue that is opened from a check selects its objects, and that must not push the check's results aside.
  const hasSelection = useWorkspace(
    ({ selection, issueId }) => selection.length > 0 && !(panel === "checks" && issueId),
  );
  if (phone && panel === "checks") return <Checks />;
  if (phone) return panel === "properties" ? <PropertiesPanel /> : <ModelTabs />;
  return (
    <Group orientation="vertical" className="min-h-0 flex-1">
      <Panel id="model-tabs" minSize={120}>
        <ModelTabs />
      </Panel>
      {hasSelection && <Separator aria-label="Resize the properties" className={`h-px ${DIVIDER_COLORS}`} />}
      {hasSelection && (
        <Panel id="properties" defaultSize="55%" minSize={100} className="flex flex-col">
          <PropertiesPanel />
        </Panel>
      )}
    </Group>
  );
}
