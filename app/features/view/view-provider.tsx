"use client";

import { createContext, type ReactNode, use, useEffect, useState } from "react";
import { useStore } from "zustand";
import { useWorkspace, useWorkspaceStore } from "@/app/features/project/store";
import { useBoundParam } from "@/app/shared/ui/url-state";
import type { VariantLayer } from "@/core/variants/layers";
import type { Variant } from "@/core/variants/variant";
import { ProjectView } from "./project-view";
import { screenParams } from "./screen-params";
import { trackShownModels } from "./shown-models";
import type { ViewState } from "./view-state";

const ViewContext = createContext<ProjectView | null>(null);

export function ViewProvider({ children }: { children: ReactNode }): ReactNode {
  const workspace = useWorkspaceStore();
  const [view] = useState(() => new ProjectView(workspace));
  const [params] = useState(() => screenParams(view));
  useBoundParam(params.date);
  useBoundParam(params.schedule);
  useBoundParam(params.paint);
  useEffect(() => trackShownModels(view), [view]);
  return <ViewContext value={view}>{children}</ViewContext>;
}

export function useView(): ProjectView {
  const view = use(ViewContext);
  if (!view) throw new Error("This component must be inside a ViewProvider.");
  return view;
}

export function useViewState<Slice>(selector: (state: ViewState) => Slice): Slice {
  return useStore(useView().store, selector);
}

/** Shows a variant for as long as the component is mounted. Memoise it: each new one restyles the model. */
export function useVariant(layer: VariantLayer, variant: Variant | null): void {
  const viewer = useWorkspace((state) => state.viewer);
  useEffect(() => viewer?.setVariant(layer, variant), [viewer, layer, variant]);
  useEffect(() => () => viewer?.setVariant(layer, null), [viewer, layer]);
}
