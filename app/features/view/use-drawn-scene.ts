import { useEffect } from "react";
import { useProjectId, useWorkspace } from "@/app/features/project/store";
import { toastError } from "@/app/shared/ui/toast-error";
import { BUILD_FILES } from "@/core/models/build-files";
import { buildFileUrl, projectFileUrl } from "@/core/projects/urls";
import { objectsOf } from "@/core/viewpoints/components";
import { coloringVariant, showsVoidsAmongHidden, visibilityVariant } from "@/core/viewpoints/viewpoint-variants";
import type { Viewer, ViewerModel } from "@/viewer/viewer";
import { loadIndex, loadIndexesFor } from "./model-indexes";
import type { ProjectView } from "./project-view";
import { useOverviews } from "./use-overviews";
import { useView, useViewState } from "./view-provider";
import { useBackground, useViewSettings } from "./view-settings";
import type { ShownModel } from "./view-state";

export const LINE_COLOR = 0xe8590c;

/** Marking draws objects in full from any distance. Past this many they no longer vanish, and would only cost frames. */
const MAX_MARKED = 2000;

/** Applies what `loading` yields, unless the returned function is called first. */
function whenLoaded<Value>(view: ProjectView, loading: Promise<Value>, apply: (value: Value) => void): () => void {
  let isCurrent = true;
  view.awaitStyling(loading.then((value) => isCurrent && apply(value), toastError));
  return () => {
    isCurrent = false;
  };
}

/** Null for a model with nothing to draw. */
export function toViewerModel(
  model: ShownModel,
  extras: Pick<ViewerModel, "overview" | "ghosts"> = {},
): ViewerModel | null {
  const { projectId, modelId, revisionId, placement, visible, bounds } = model;
  const tilesetUrl = buildFileUrl(projectId, revisionId, BUILD_FILES.tileset);
  return bounds && { modelId, revisionId, tilesetUrl, placement, visible, bounds, ...extras };
}

function useModels(viewer: Viewer): void {
  const models = useViewState((state) => state.shownModels);
  const ghosts = useViewState((state) => state.ghosts);
  const overviews = useOverviews();
  useEffect(() => {
    if (!overviews) return;
    viewer.setModels(
      models.flatMap(
        (model) =>
          toViewerModel(model, { overview: overviews.get(model.revisionId), ghosts: ghosts[model.modelId] }) ?? [],
      ),
    );
  }, [viewer, models, ghosts, overviews]);
}

function useStyles(viewer: Viewer): void {
  const view = useView();
  const models = useViewState((state) => state.shownModels);
  const visibility = useViewState((state) => state.visibility);
  const coloring = useViewState((state) => state.coloring);

  useEffect(() => {
    const { defaultVisible, exceptions, spaces, openings } = visibility;
    const loading = showsVoidsAmongHidden(visibility)
      ? Promise.all(models.map(loadIndex))
      : loadIndexesFor(exceptions, models);
    return whenLoaded(view, loading, (indexes) => {
      const isolated = defaultVisible ? [] : objectsOf(exceptions, indexes);
      viewer.setSettings({ spaces, openings });
      viewer.setVariant("visibility", visibilityVariant(visibility, indexes));
      viewer.setMarked(isolated.length <= MAX_MARKED ? isolated : []);
    });
  }, [view, viewer, models, visibility]);

  useEffect(() => {
    const loading = loadIndexesFor(
      coloring.flatMap(({ components }) => components),
      models,
    );
    return whenLoaded(view, loading, (indexes) => viewer.setVariant("viewpoint", coloringVariant(coloring, indexes)));
  }, [view, viewer, models, coloring]);
}

/** Makes the viewer draw what the workspace and the view's state say. */
export function useDrawnScene(viewer: Viewer): void {
  const projectId = useProjectId();
  const selection = useWorkspace((state) => state.selection);
  const date = useWorkspace((state) => state.date);
  const sections = useViewState((state) => state.sections);
  const lines = useViewState((state) => state.lines);
  const bitmaps = useViewState((state) => state.bitmaps);
  const { mode, quality, edges } = useViewSettings();
  const background = useBackground();

  useEffect(() => viewer.setSettings({ mode, quality, edges, background }), [viewer, mode, quality, edges, background]);
  useModels(viewer);
  useStyles(viewer);
  useEffect(() => viewer.setSelection(selection), [viewer, selection]);
  useEffect(() => viewer.setDate(date), [viewer, date]);
  useEffect(() => viewer.setSections(sections), [viewer, sections]);
  useEffect(
    () =>
      viewer.setLines(
        "viewpoint",
        lines.map((line) => ({ ...line, color: LINE_COLOR })),
      ),
    [viewer, lines],
  );
  useEffect(() => {
    viewer.setBitmaps(bitmaps.map(({ image, ...pose }) => ({ ...pose, url: projectFileUrl(projectId, image) })));
  }, [viewer, projectId, bitmaps]);
}
