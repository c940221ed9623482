import { createContext, use } from "react";
import { createStore, type StoreApi, useStore } from "zustand";
import type { Outputs } from "@/app/shared/api/client";
import { readUrlParam, setUrlParams } from "@/app/shared/ui/url-state";
import { isPhone } from "@/app/shared/ui/use-is-phone";
import type { ObjectRef } from "@/core/models/object-ref";
import { isAtLeast, type Role } from "@/core/projects/roles";
import type { Viewer } from "@/viewer/viewer";

export type Project = Outputs["projects"]["get"];
export type Model = Outputs["models"]["list"][number];
export type User = NonNullable<Outputs["account"]["state"]["user"]>;

export const MODEL_PANELS = ["models", "tree", "properties", "checks"] as const;
export type ModelPanel = (typeof MODEL_PANELS)[number];
export type PanelName = ModelPanel | "issues";
export type Side = "left" | "right";

/** What the server says. It follows the queries, so refreshing one of them updates the store. */
export interface WorkspaceData {
  readonly project: Project;
  readonly role: Role;
  readonly user: User;
  readonly models: readonly Model[];
}

export interface WorkspaceState extends WorkspaceData {
  /** Null until the 3D view has started. */
  readonly viewer: Viewer | null;
  readonly selection: readonly ObjectRef[];
  /** Seconds since 1970, or null for the present. */
  readonly date: number | null;
  /** The open issue. */
  readonly issueId: string | null;
  readonly modelPanel: ModelPanel;
  readonly unfolded: Readonly<Record<Side, boolean>>;

  setViewer(viewer: Viewer | null): void;
  select(objects: readonly ObjectRef[]): void;
  setDate(date: number | null): void;
  openIssue(issueId: string | null): void;
  /** Unfolds the panel, or on a phone raises its sheet. */
  showPanel(panel: PanelName): void;
  setUnfolded(side: Side, unfolded: boolean): void;
}

/** In a narrower window, two open panels would leave the model a strip. */
const ROOM_FOR_BOTH_PANELS = 1024;

export type WorkspaceStore = StoreApi<WorkspaceState>;

export function createWorkspaceStore(data: WorkspaceData): WorkspaceStore {
  return createStore<WorkspaceState>((set, get) => ({
    ...data,
    viewer: null,
    selection: [],
    date: null,
    issueId: null,
    modelPanel: MODEL_PANELS.find((panel) => panel === readUrlParam("panel")) ?? "models",
    unfolded: { left: window.innerWidth >= ROOM_FOR_BOTH_PANELS, right: !isPhone() },

    setViewer: (viewer) => set({ viewer }),
    select: (selection) => set({ selection }),
    setDate: (date) => set({ date }),
    openIssue(issueId) {
      set({ issueId });

      if (issueId !== null) get().showPanel("issues");
    },
    showPanel(panel) {
      if (panel === "issues") return get().setUnfolded("right", true);
      set({ modelPanel: panel });
      setUrlParams({ panel: panel === "models" ? null : panel });
      get().setUnfolded("left", true);
    },
    setUnfolded(side, unfolded) {
      // A phone has room for one sheet.
      const others = isPhone() ? { left: false, right: false } : get().unfolded;
      set({ unfolded: { ...others, [side]: unfolded } });
    },
  }));
}

export const WorkspaceContext = createContext<WorkspaceStore | null>(null);

/** For `getState` and `subscribe`, where a change should not render the component again. */
export function useWorkspaceStore(): WorkspaceStore {
  const store = use(WorkspaceContext);
  if (!store) throw new Error("This component must be inside a WorkspaceProvider.");
  return store;
}

export function useWorkspace<Slice>(selector: (state: WorkspaceState) => Slice): Slice {
  return useStore(useWorkspaceStore(), selector);
}

export const useProjectId = (): string => useWorkspace((state) => state.project.id);

/** Whether to offer a control. The server checks the role again. */
export const useHasRole = (needed: Role): boolean => useWorkspace((state) => isAtLeast(state.role, needed));
