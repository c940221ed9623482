import { create } from "zustand";
import type { ProjectView } from "@/app/features/view/project-view";

interface HistoryPlace {
  /** Null until the user chooses: then it is the selected object's model, or the first. */
  readonly modelId: string | null;
  readonly tab: string;
}

export const useHistoryPlace = create<HistoryPlace>(() => ({ modelId: null, tab: "revisions" }));

export function openHistory(view: ProjectView, modelId: string, tab: "revisions" | "edits" = "revisions"): void {
  useHistoryPlace.setState({ modelId, tab });
  view.store.setState({ tool: "history" });
}
