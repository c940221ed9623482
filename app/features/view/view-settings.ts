import { useSyncExternalStore } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { currentTheme } from "@/app/shared/ui/theme";
import { DEFAULT_SETTINGS, type ViewerSettings } from "@/viewer/settings";

interface ViewSettings extends Pick<ViewerSettings, "mode" | "quality" | "edges"> {
  readonly statistics: boolean;
}

/** They suit a machine rather than a user or a project, so the browser keeps them. */
export const useViewSettings = create<ViewSettings>()(
  persist(
    (): ViewSettings => ({
      mode: DEFAULT_SETTINGS.mode,
      quality: DEFAULT_SETTINGS.quality,
      edges: DEFAULT_SETTINGS.edges,
      statistics: false,
    }),
    { name: "snagline-view", version: 1 },
  ),
);

const DARK_SYSTEM = "(prefers-color-scheme: dark)";

function watchTheme(onChange: () => void): () => void {
  const system = matchMedia(DARK_SYSTEM);
  const chosen = new MutationObserver(onChange);
  system.addEventListener("change", onChange);
  chosen.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => {
    system.removeEventListener("change", onChange);
    chosen.disconnect();
  };
}

function shownTheme(): "light" | "dark" {
  const theme = currentTheme();
  if (theme !== "system") return theme;
  return matchMedia(DARK_SYSTEM).matches ? "dark" : "light";
}

export function useBackground(): "light" | "dark" {
  return useSyncExternalStore(watchTheme, shownTheme, () => "light");
}
