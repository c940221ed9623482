import { useQuery } from "@tanstack/react-query";
import { Box, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useProjectId } from "@/app/features/project/store";
import { objectListQuery } from "@/app/features/view/object-lists";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { Badge } from "@/app/shared/ui/badge";
import { Button, IconButton } from "@/app/shared/ui/button";
import { formatNumber } from "@/app/shared/ui/format";
import { type ObjectRef, objectRefId } from "@/core/models/object-ref";

const FIRST_SHOWN = 4;
const MORE_SHOWN = 50;

function ObjectRow({ object, onRemove }: { object: ObjectRef; onRemove?(): void }): ReactNode {
  const view = useView();
  const model = useViewState((state) => state.shownModels.find(({ modelId }) => modelId === object.modelId));
  const list = useQuery({
    ...objectListQuery({ projectId: useProjectId(), revisionId: model?.revisionId ?? "" }),
    enabled: model !== undefined,
  });
  const listed = list.data?.byKey.get(object.key);
  const isGone = !model || (list.data !== undefined && !listed);
  const name = listed?.name || listed?.type || object.key;
  async function show(): Promise<void> {
    view.workspace.getState().select(await view.objectsOf([object]));
    await view.zoomTo([object]);
  }
  return (
    <li className="flex items-center gap-1">
      <button
        type="button"
        disabled={isGone}
        title={name}
        onClick={show}
        className="-ml-1 flex h-7 min-w-0 flex-1 items-center gap-2 rounded-md px-1 text-left enabled:hover:bg-subtle"
      >
        <Box className="text-muted" />
        <span className="truncate">{name}</span>
        {isGone ? (
          <Badge tone="warning">Removed</Badge>
        ) : (
          <span className="ml-auto max-w-28 shrink-0 truncate text-muted text-xs">{model.name}</span>
        )}
      </button>
      {onRemove && <IconButton icon={X} size="sm" label={`Unlink ${name}`} onClick={onRemove} />}
    </li>
  );
}

interface ObjectListProps {
  objects: readonly ObjectRef[];
  /** Left out where the objects cannot be changed. */
  onChange?(objects: ObjectRef[]): void;
}

export function ObjectList({ objects, onChange }: ObjectListProps): ReactNode {
  const [count, setCount] = useState(FIRST_SHOWN);
  return (
    <ul aria-label="Objects" className="empty:hidden">
      {objects.slice(0, count).map((object) => (
        <ObjectRow
          key={objectRefId(object)}
          object={object}
          onRemove={onChange && (() => onChange(objects.filter((other) => other !== object)))}
        />
      ))}
      {objects.length > count && (
        <li>
          <Button variant="ghost" size="sm" onClick={() => setCount(count + MORE_SHOWN)}>
            {formatNumber(objects.length - count)} more…
          </Button>
        </li>
      )}
    </ul>
  );
}
