import type { ReactNode } from "react";
import { useHasRole } from "@/app/features/project/store";
import { useViewState } from "@/app/features/view/view-provider";
import type { Viewer } from "@/viewer/viewer";
import { useComparison, useDrawnComparison } from "./comparison";
import { useDragPreviews } from "./drag-previews";
import { EditTool } from "./edit-tool";
import { HistoryTool } from "./history-tool";

/** All that revisions and edits add to the 3D view. */
export function RevisionTools({ viewer }: { viewer: Viewer }): ReactNode {
  const tool = useViewState((state) => state.tool);
  const mayEdit = useHasRole("editor");
  const comparison = useComparison();
  useDrawnComparison(comparison);
  useDragPreviews(viewer);
  if (tool === "history") return <HistoryTool comparison={comparison} />;
  return tool === "edit" && mayEdit && <EditTool viewer={viewer} />;
}
