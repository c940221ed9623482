import { ListTree } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useViewState } from "@/app/features/view/view-provider";
import { Segmented } from "@/app/shared/ui/segmented";
import { EmptyState } from "@/app/shared/ui/states";
import type { TreeGrouping } from "@/core/objects/object-tree";
import { ObjectTree } from "./object-tree";

const GROUPINGS: Record<TreeGrouping, string> = { storey: "By storey", type: "By type" };

export function TreePanel(): ReactNode {
  const [grouping, setGrouping] = useState<TreeGrouping>("storey");
  const isEmpty = useViewState((state) => state.shownModels.length === 0);
  if (isEmpty) {
    return (
      <EmptyState icon={ListTree} title="No objects yet">
        Storeys and objects are listed here once a model is ready.
      </EmptyState>
    );
  }
  return (
    <>
      <div className="border-b p-2">
        <Segmented label="Group the tree" options={GROUPINGS} value={grouping} onChange={setGrouping} />
      </div>
      <ObjectTree grouping={grouping} />
    </>
  );
}
