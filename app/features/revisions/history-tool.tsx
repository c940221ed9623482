import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useHasRole, useProjectId, useWorkspace } from "@/app/features/project/store";
import { ToolPanel } from "@/app/features/view/tool-panel";
import { useViewState } from "@/app/features/view/view-provider";
import { trpc } from "@/app/shared/api/client";
import { formatCount } from "@/app/shared/ui/format";
import { Loaded, Notice } from "@/app/shared/ui/states";
import { Tab, TabList, TabPanel, Tabs } from "@/app/shared/ui/tabs";
import type { Comparison } from "./comparison";
import { ComparisonPanel } from "./comparison-panel";
import { Decision, EditList, type StoredEdit } from "./edit-list";
import { useHistoryPlace } from "./history-store";
import { ModelSelect } from "./model-select";
import { RevisionList } from "./revision-list";

function ModelEdits({ modelId, edits }: { modelId: string; edits: readonly StoredEdit[] }): ReactNode {
  const mayEdit = useHasRole("editor");
  const undecided = edits.filter(({ state }) => state === "undecided").map(({ id }) => id);
  if (edits.length === 0) return <p className="py-6 text-center text-muted">This model has not been edited here.</p>;
  return (
    <>
      {mayEdit && undecided.length > 1 && (
        <Notice tone="warning" className="mt-2">
          The latest upload lacks {formatCount(undecided.length, "edit")}.
          <div className="mt-1.5 flex gap-1.5 text-ink">
            <Decision key={undecided.join()} modelId={modelId} editIds={undecided} suffix=" all" />
          </div>
        </Notice>
      )}
      <EditList edits={edits} linksIssues />
    </>
  );
}

export function HistoryTool({ comparison }: { comparison: Comparison | null }): ReactNode {
  const projectId = useProjectId();
  const models = useViewState((state) => state.shownModels);
  const selected = useWorkspace((state) => state.selection.at(0)?.modelId);
  const place = useHistoryPlace();
  const modelId =
    [comparison?.to.modelId, place.modelId, selected].find((id) => models.some((model) => model.modelId === id)) ??
    models[0].modelId;
  const ofModel = <Row extends { modelId: string }>(rows: readonly Row[]): Row[] =>
    rows.filter((row) => row.modelId === modelId);
  const revisions = useQuery(trpc.revisions.list.queryOptions({ projectId }));
  const edits = useQuery(trpc.revisions.edits.queryOptions({ projectId }));

  if (comparison) {
    return (
      <ToolPanel title="Compare revisions" hint={models.find((model) => model.modelId === modelId)?.name}>
        <ComparisonPanel comparison={comparison} revisions={ofModel(revisions.data ?? [])} />
      </ToolPanel>
    );
  }
  return (
    <ToolPanel title="Revisions">
      <ModelSelect modelId={modelId} onChange={(next) => useHistoryPlace.setState({ modelId: next })} />
      <Tabs value={place.tab} onValueChange={(tab) => useHistoryPlace.setState({ tab })} className="-mb-2">
        <TabList className="-mx-3">
          <Tab value="revisions">History</Tab>
          <Tab value="edits">Edits</Tab>
        </TabList>
        <TabPanel value="revisions">
          <Loaded query={revisions}>{(all) => <RevisionList revisions={ofModel(all)} />}</Loaded>
        </TabPanel>
        <TabPanel value="edits">
          <Loaded query={edits}>{(all) => <ModelEdits modelId={modelId} edits={ofModel(all)} />}</Loaded>
        </TabPanel>
      </Tabs>
    </ToolPanel>
  );
}
