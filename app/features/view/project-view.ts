import type { WorkspaceStore } from "@/app/features/project/store";
import { queryClient, trpc } from "@/app/shared/api/client";
import type { ProjectPoint } from "@/core/geometry/frames";
import { sameValue } from "@/core/issues/issue";
import type { ObjectRef } from "@/core/models/object-ref";
import { fitToAspect } from "@/core/viewpoints/camera";
import { isolating, objectsOf, withColor, withVisible } from "@/core/viewpoints/components";
import { showsPinAt } from "@/core/viewpoints/sections";
import { ALL_VISIBLE, type Camera, type Component, type Viewpoint, type Visibility } from "@/core/viewpoints/viewpoint";
import type { Press, ScreenPosition } from "@/viewer/tools/gestures";
import { FLIGHT_MS, type Navigation } from "@/viewer/tools/navigation";
import type { Viewer } from "@/viewer/viewer";
import { Listeners } from "./listeners";
import { loadIndexesFor } from "./model-indexes";
import { changeSetup, createViewStore } from "./view-state";
import { whenSet } from "./when-set";

/** Pixels. BCF allows up to 1,500 along the longer side. */
const SNAPSHOT_SIZE = { width: 1280, height: 800 };

/** How one user looks at a project. It outlives the 3D view, and what needs that view waits for it to start. */
export class ProjectView {
  readonly store = createViewStore();
  /** Any change of camera. */
  readonly cameraMoves = new Listeners<Camera>();
  /** The user took the camera, as opposed to a viewpoint or a presenter. */
  readonly userMoves = new Listeners();
  /** The point of the model under the pointer, or null off the model. */
  readonly cursorMoves = new Listeners<ProjectPoint | null>();
  /** While a tool listens here, a click on the canvas goes to it instead of selecting. */
  readonly clicks = new Listeners<Press>();
  readonly pointerMoves = new Listeners<ScreenPosition | null>();
  /** Where the camera was when the user went to another page of the project. */
  parkedCamera: Camera | null = null;
  /** Counts restores, so that a slow one gives way to the next. */
  private restores = 0;
  private readonly styling = new Set<Promise<unknown>>();

  constructor(readonly workspace: WorkspaceStore) {}

  captureViewpoint(): Viewpoint {
    const { viewer, selection, date } = this.workspace.getState();
    const { visibility, coloring, sections, lines, bitmaps, plan, colorBy, schedule, shownModels } =
      this.store.getState();
    return {
      camera: viewer?.getCamera() ?? null,
      selection: [...selection],
      visibility,
      coloring,
      sections,
      lines,
      bitmaps,
      revisions: Object.fromEntries(shownModels.map(({ modelId, revisionId }) => [modelId, revisionId])),
      date,
      ...(colorBy !== null && { colorBy }),
      ...(plan && { plan }),
      ...(schedule && { schedule }),
    };
  }

  /** Resolves when the camera has landed. Pass `{ ...viewpoint, revisions: {} }` to see it on the latest revisions. */
  async restoreViewpoint(viewpoint: Viewpoint, { animate = true } = {}): Promise<void> {
    const restore = ++this.restores;
    const { camera, selection, date, revisions, plan = null, colorBy = null, schedule = null, ...setup } = viewpoint;
    changeSetup(this.store, { ...setup, plan });
    this.store.setState({ colorBy, schedule, lastPick: null, mode: plan ? "pan" : "orbit" });
    const revisionsShown = this.showRevisions(revisions);
    this.workspace.getState().setDate(date);
    const navigation = await this.whenStarted();
    const flight = camera && navigation.flyTo(camera, animate ? FLIGHT_MS : 0);
    await revisionsShown;
    const objects = await this.objectsOf(selection);
    if (restore !== this.restores) return;
    this.workspace.getState().select(objects);
    await (flight ?? this.zoomTo(objects));
  }

  /** By model id. The models that are left out show their latest revision, and go on to the next when it arrives. */
  async showRevisions(revisions: Viewpoint["revisions"]): Promise<void> {
    const { project, models } = this.workspace.getState();
    const latest = new Map(models.map(({ id, revision }) => [id, revision?.id]));
    const older = Object.entries(revisions).filter(
      ([modelId, id]) => latest.has(modelId) && latest.get(modelId) !== id,
    );
    this.store.setState({ revisions: Object.fromEntries(older) });
    if (older.length === 0) return;
    await queryClient.fetchQuery(trpc.revisions.list.queryOptions({ projectId: project.id }));
  }

  showRevision(modelId: string, revisionId: string): Promise<void> {
    return this.showRevisions({ ...this.store.getState().revisions, [modelId]: revisionId });
  }

  showLatest(): void {
    this.store.setState({ revisions: {}, revisionsFollowDate: false });
  }

  /** A picture of the view in full detail. It has one size whatever the window, and holds all that the canvas shows. */
  async snapshot(type: "image/png" | "image/jpeg" = "image/png"): Promise<Blob> {
    const viewer = await this.whenDrawable();
    const camera = viewer.getCamera();
    await Promise.allSettled(this.styling);
    const fitted = fitToAspect(camera, SNAPSHOT_SIZE.width / SNAPSHOT_SIZE.height);
    return viewer.snapshot({ ...SNAPSHOT_SIZE, camera: fitted, type });
  }

  /** Makes snapshots wait for a variant that is still being worked out. */
  awaitStyling(work: Promise<unknown>): void {
    const done = (): boolean => this.styling.delete(work);
    this.styling.add(work);
    work.then(done, done);
  }

  async flyTo(camera: Camera, durationMs = FLIGHT_MS): Promise<void> {
    await (await this.whenStarted()).flyTo(camera, durationMs);
  }

  /** Frames the objects or, if none has geometry, all models. */
  async zoomTo(objects: readonly ObjectRef[]): Promise<void> {
    const [viewer, navigation] = await Promise.all([this.whenDrawable(), this.whenStarted()]);
    await navigation.frame(objects.length > 0 ? await viewer.getObjectBounds(await this.objectsOf(objects)) : null);
  }

  /** Selects and frames those of the objects that the revisions shown have. */
  async reveal(objects: readonly ObjectRef[]): Promise<void> {
    const found = await this.objectsOf(objects);
    this.workspace.getState().select(found);
    if (found.length > 0) await this.zoomTo(found);
  }

  async zoomToModel(modelId: string): Promise<void> {
    const bounds = this.store.getState().shownModels.find((model) => model.modelId === modelId)?.bounds;
    if (bounds) await (await this.whenStarted()).frame(bounds);
  }

  /** The objects with geometry that components stand for in the revisions shown. */
  async objectsOf(components: readonly Component[]): Promise<ObjectRef[]> {
    return objectsOf(components, await loadIndexesFor(components, this.store.getState().shownModels));
  }

  async setVisible(objects: readonly ObjectRef[], visible: boolean): Promise<void> {
    const { visibility, shownModels } = this.store.getState();
    const models = await loadIndexesFor([...visibility.exceptions, ...objects], shownModels);
    const before = this.store.getState().visibility;
    const after = withVisible(before, objects, visible, models);
    if (!sameValue(before, after)) this.changeVisibility(after);
  }

  /** Hides all else or, with `xray`, draws it as a ghost. */
  isolate(objects: readonly ObjectRef[], { xray = false } = {}): void {
    this.changeVisibility({ ...isolating(this.store.getState().visibility, objects), xray });
  }

  showAll(): void {
    const { spaces, openings } = this.store.getState().visibility;
    changeSetup(this.store, { visibility: { ...ALL_VISIBLE, spaces, openings } });
  }

  setModelsVisible(modelIds: readonly string[], visible: boolean): void {
    const others = (this.store.getState().visibility.hiddenModelIds ?? []).filter((id) => !modelIds.includes(id));
    this.changeVisibility({ hiddenModelIds: visible ? others : [...others, ...modelIds] });
  }

  changeVisibility(change: Partial<Visibility>): void {
    changeSetup(this.store, { visibility: { ...this.store.getState().visibility, ...change } });
  }

  /** Null gives the objects their own colour back. */
  paint(objects: readonly ObjectRef[], color: number | null): void {
    changeSetup(this.store, { coloring: withColor(this.store.getState().coloring, objects, color) });
  }

  /** False for a pin that a section has clipped. A plan shows all the pins of its storey, even above the section. */
  showsPinAt(point: ProjectPoint): boolean {
    return showsPinAt(this.store.getState(), point);
  }

  private whenStarted(): Promise<Navigation> {
    return whenSet(this.store, ({ navigation }) => navigation);
  }

  private whenDrawable(): Promise<Viewer> {
    return whenSet(this.workspace, ({ viewer }) => viewer);
  }
}
