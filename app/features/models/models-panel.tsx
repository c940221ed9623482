import { Boxes, Eye, EyeOff, Plus } from "lucide-react";
import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { type Model, useHasRole, useWorkspace, useWorkspaceStore } from "@/app/features/project/store";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Input } from "@/app/shared/ui/field";
import { EmptyState } from "@/app/shared/ui/states";
import { groupBy } from "@/core/collections";
import { type FarModel, findFarModels } from "@/core/federation/far-models";
import { compareLabels } from "@/core/objects/labels";
import { fold } from "@/core/objects/search-query";
import { addFiles, chooseFiles } from "./add-models";
import { ModelRow } from "./model-row";
import { UploadList } from "./upload-list";

/** With more models than fit in the panel, a filter appears. */
const FILTER_FROM = 10;
const FIRST_ROWS = 20;

interface ModelGroupProps {
  title: string;
  models: readonly Model[];
  far: ReadonlyMap<string, FarModel>;
}

function ModelGroup({ title, models, far }: ModelGroupProps): ReactNode {
  const view = useView();
  const hiddenIds = useViewState((state) => state.visibility.hiddenModelIds);
  const ids = models.map(({ id }) => id);
  const isAnyShown = ids.some((id) => !hiddenIds?.includes(id));
  return (
    <section aria-label={title} className="px-1 pb-1">
      <div className="flex h-8 items-center gap-1.5 pr-1 pl-2 text-muted text-xs">
        <h2 className="truncate font-medium">{title}</h2>
        <span className="flex-1 tabular-nums">{models.length > 1 && models.length}</span>
        {models.length > 1 && (
          <IconButton
            size="sm"
            icon={isAnyShown ? Eye : EyeOff}
            label={`${isAnyShown ? "Hide" : "Show"} the group ${title}`}
            onClick={() => view.setModelsVisible(ids, !isAnyShown)}
          />
        )}
      </div>
      <ul>
        {models.map((model) => (
          <ModelRow key={model.id} model={model} far={far.get(model.id)} />
        ))}
      </ul>
    </section>
  );
}

function ModelList({ models: allModels }: { models: readonly Model[] }): ReactNode {
  // Hundreds of rows would hold up the first picture, so all but the first few are drawn in the background.
  const models = useDeferredValue(
    allModels,
    allModels.length > FIRST_ROWS ? allModels.slice(0, FIRST_ROWS) : undefined,
  );
  const [filter, setFilter] = useState("");
  const far = useMemo(() => findFarModels(allModels), [allModels]);
  const found = models.filter(({ name, discipline }) =>
    fold(`${name} ${discipline ?? ""}`).includes(fold(filter.trim())),
  );
  const groups = [
    ...groupBy(
      found.sort((a, b) => compareLabels(a.name, b.name)),
      ({ discipline }) => discipline,
    ),
  ];
  groups.sort(([a], [b]) => (a === null || b === null ? Number(a === null) - Number(b === null) : compareLabels(a, b)));
  const restTitle = models.some(({ discipline }) => discipline) ? "No discipline" : "All models";
  return (
    <>
      {(models.length >= FILTER_FROM || filter) && (
        <div className="px-2 pt-2">
          <Input
            type="search"
            aria-label="Filter the models"
            placeholder="Filter the models"
            value={filter}
            onChange={(event) => setFilter(event.target.value)}
          />
        </div>
      )}
      {groups.map(([discipline, members]) => (
        <ModelGroup key={discipline ?? ""} title={discipline ?? restTitle} models={members} far={far} />
      ))}
      {found.length === 0 && <p className="p-3 text-muted">No model matches.</p>}
    </>
  );
}

export function ModelsPanel(): ReactNode {
  const workspace = useWorkspaceStore();
  const models = useWorkspace((state) => state.models);
  const mayUpload = useHasRole("editor");
  return (
    <>
      <div className="flex min-h-0 flex-1 flex-col overflow-y-auto">
        <UploadList />
        {models.length > 0 ? (
          <ModelList models={models} />
        ) : (
          <EmptyState icon={Boxes} title="Models are listed here">
            IFC 2x3, 4 and 4.3 all open.
          </EmptyState>
        )}
      </div>
      {mayUpload && (
        <div className="border-t p-2">
          <Button
            icon={Plus}
            variant={models.length > 0 ? "secondary" : "primary"}
            className="w-full"
            onClick={() => chooseFiles(true, (files) => addFiles(workspace, files))}
          >
            Add models
          </Button>
        </div>
      )}
    </>
  );
}
