import { useQuery } from "@tanstack/react-query";
import { ChevronLeft, ChevronRight, CornerLeftUp, MousePointerClick, SearchX, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { type KeyedObjectList, objectListQuery } from "@/app/features/view/object-lists";
import { useViewState } from "@/app/features/view/view-provider";
import type { ShownModel } from "@/app/features/view/view-state";
import { trpc } from "@/app/shared/api/client";
import { Button, IconButton } from "@/app/shared/ui/button";
import { formatNumber } from "@/app/shared/ui/format";
import { EmptyState, Loaded, Notice } from "@/app/shared/ui/states";
import { type ObjectKey, objectRefId } from "@/core/models/object-ref";
import { objectLabel } from "@/core/objects/labels";
import { identitySection, recordSections } from "./property-sections";
import { PropertyTable } from "./property-table";

function RecordTables({ model, objectKey }: { model: ShownModel; objectKey: ObjectKey }): ReactNode {
  const { projectId, revisionId } = model;
  const record = useQuery(
    trpc.objects.properties.queryOptions({ projectId, revisionId, key: objectKey }, { staleTime: Infinity }),
  );
  return (
    <Loaded query={record}>
      {(data) => recordSections(data).map((section, at) => <PropertyTable key={at} {...section} />)}
    </Loaded>
  );
}

function Missing(): ReactNode {
  return (
    <EmptyState icon={SearchX} title="This object is gone">
      It is not in the revision that is shown.
    </EmptyState>
  );
}

function ObjectProperties({
  model,
  list,
  objectKey,
}: {
  model: ShownModel;
  list: KeyedObjectList;
  objectKey: ObjectKey;
}): ReactNode {
  // An assembly has no geometry to click on, so its properties are reached through its parts.
  const [shownKey, setShownKey] = useState(objectKey);
  const revision = useWorkspace((state) => state.models.find(({ id }) => id === model.modelId)?.revision);
  const { skipped = [], incomplete = [] } = revision?.id === model.revisionId ? revision.summary : {};
  const fault = [...skipped, ...incomplete].find(({ key }) => key === shownKey);
  const object = list.byKey.get(shownKey);
  if (!object) return <Missing />;
  const parent = object.parent === null ? undefined : list.byKey.get(object.parent);
  return (
    <>
      {parent && (
        <Button size="sm" icon={CornerLeftUp} className="mx-3 mt-2" onClick={() => setShownKey(parent.key)}>
          <span className="truncate">Part of {objectLabel(parent)}</span>
        </Button>
      )}
      {fault && (
        <div className="mx-3 mt-2">
          <Notice tone="warning">{fault.reason}</Notice>
        </div>
      )}
      <PropertyTable {...identitySection(object, list, model.name)} />
      <RecordTables model={model} objectKey={shownKey} />
    </>
  );
}

function ModelObjectProperties({ model, objectKey }: { model: ShownModel; objectKey: ObjectKey }): ReactNode {
  const list = useQuery(objectListQuery(model));
  return <Loaded query={list}>{(data) => <ObjectProperties model={model} list={data} objectKey={objectKey} />}</Loaded>;
}

/** Shows the object that was selected last, and steps through the others. */
export function PropertiesPanel(): ReactNode {
  const selection = useWorkspace((state) => state.selection);
  const select = useWorkspace((state) => state.select);
  const [stepped, setStepped] = useState({ selection, at: selection.length - 1 });
  const at = stepped.selection === selection ? stepped.at : selection.length - 1;
  const object = selection.at(at);
  const model = useViewState((state) => state.shownModels.find(({ modelId }) => modelId === object?.modelId));
  const step = (by: number): void => setStepped({ selection, at: (at + by + selection.length) % selection.length });

  if (!object) {
    return (
      <EmptyState icon={MousePointerClick} title="Nothing is selected">
        Select an object in the model or the tree to see its properties.
      </EmptyState>
    );
  }
  return (
    <section aria-label="Properties" className="flex min-h-0 flex-1 flex-col">
      <div className="flex h-9 shrink-0 items-center border-b pr-1.5 pl-3">
        <h2 className="flex-1 font-medium">Properties</h2>
        {selection.length > 1 && (
          <>
            <IconButton size="sm" icon={ChevronLeft} label="Previous selected object" onClick={() => step(-1)} />
            <span className="text-muted text-xs tabular-nums">
              {formatNumber(at + 1)} of {formatNumber(selection.length)}
            </span>
            <IconButton size="sm" icon={ChevronRight} label="Next selected object" onClick={() => step(1)} />
          </>
        )}
        <IconButton size="sm" icon={X} label="Deselect" onClick={() => select([])} />
      </div>
      <div key={objectRefId(object)} className="flex min-h-0 flex-1 flex-col overflow-y-auto">
        {model ? <ModelObjectProperties model={model} objectKey={object.key} /> : <Missing />}
      </div>
    </section>
  );
}
