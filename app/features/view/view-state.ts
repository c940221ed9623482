import { createStore, type StoreApi } from "zustand";
import type { Placement } from "@/core/geometry/frames";
import { ALL_VISIBLE, type Plan, type Viewpoint } from "@/core/viewpoints/viewpoint";
import type { NavigationMode } from "@/viewer/tools/camera-keys";
import type { Navigation } from "@/viewer/tools/navigation";
import type { ViewerModel, Pick as ViewerPick } from "@/viewer/viewer";

/** What a click on the model does, and which panel and handles show. */
export type Tool = "select" | "box" | "section" | "measure" | "edit" | "history";

/** The part of a view that undo and redo step through. */
export interface ViewSetup extends Pick<Viewpoint, "visibility" | "coloring" | "sections" | "lines" | "bitmaps"> {
  readonly plan: Plan | null;
}

export interface ViewState extends ViewSetup {
  /** Oldest first. */
  readonly undoable: readonly ViewSetup[];
  readonly redoable: readonly ViewSetup[];
  readonly colorBy: string | null;
  readonly schedule: NonNullable<Viewpoint["schedule"]> | null;
  /** The revisions that are shown in place of the latest, by model id. */
  readonly revisions: Readonly<Record<string, string>>;
  /** Whether the other models show the revision that was current on the timeline's date. */
  readonly revisionsFollowDate: boolean;
  /** The revision that a comparison shows, whatever else is chosen for its model. */
  readonly comparedRevisionId: string | null;
  /** What a comparison adds to the model that it is about. */
  readonly ghosts: Readonly<Record<string, ViewerModel["ghosts"]>>;
  readonly shownModels: readonly ShownModel[];
  readonly tool: Tool;
  readonly mode: NavigationMode;
  /** The point that was last clicked, for as long as its object stays selected. */
  readonly lastPick: ViewerPick | null;
  /** Null until the 3D view has started, as is `overlay`. */
  readonly navigation: Navigation | null;
  readonly overlay: HTMLElement | null;
  /** The place beside the view for the panel of the tool in hand, while the page has room for one. */
  readonly dock: HTMLElement | null;
}

/** A model that has a published revision, and the one of them that the view shows. */
export interface ShownModel extends Pick<ViewerModel, "modelId" | "revisionId" | "visible"> {
  readonly projectId: string;
  readonly name: string;
  readonly number: number;
  readonly isLatest: boolean;
  readonly placement: Placement;
  /** Null where the file places no objects. */
  readonly bounds: ViewerModel["bounds"] | null;
  /** Only for a model that a schedule moves: what it would be without that. */
  readonly atRest?: Pick<ShownModel, "placement" | "bounds" | "visible">;
}

export type ViewStore = StoreApi<ViewState>;

const UNDO_STEPS = 100;

export function createViewStore(): ViewStore {
  return createStore<ViewState>(() => ({
    visibility: ALL_VISIBLE,
    coloring: [],
    sections: [],
    lines: [],
    bitmaps: [],
    plan: null,
    undoable: [],
    redoable: [],
    colorBy: null,
    schedule: null,
    revisions: {},
    revisionsFollowDate: false,
    comparedRevisionId: null,
    ghosts: {},
    shownModels: [],
    tool: "select",
    mode: "orbit",
    lastPick: null,
    navigation: null,
    overlay: null,
    dock: null,
  }));
}

function setupOf({ visibility, coloring, sections, lines, bitmaps, plan }: ViewSetup): ViewSetup {
  return { visibility, coloring, sections, lines, bitmaps, plan };
}

/** Makes a change that undo takes back. */
export function changeSetup(store: ViewStore, change: Partial<ViewSetup>): void {
  store.setState((state) => ({
    ...change,
    undoable: [...state.undoable, setupOf(state)].slice(-UNDO_STEPS),
    redoable: [],
  }));
}

export function undo(store: ViewStore): void {
  const state = store.getState();
  const setup = state.undoable.at(-1);
  if (setup)
    store.setState({ ...setup, undoable: state.undoable.slice(0, -1), redoable: [...state.redoable, setupOf(state)] });
}

export function redo(store: ViewStore): void {
  const state = store.getState();
  const setup = state.redoable.at(-1);
  if (setup)
    store.setState({ ...setup, redoable: state.redoable.slice(0, -1), undoable: [...state.undoable, setupOf(state)] });
}
