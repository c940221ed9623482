import { Settings2 } from "lucide-react";
import { type ReactNode, useSyncExternalStore } from "react";
import { IconButton } from "@/app/shared/ui/button";
import { capitalize } from "@/app/shared/ui/format";
import { Menu, MenuCheckItem, MenuLabel, MenuSeparator } from "@/app/shared/ui/menu";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import type { Quality } from "@/viewer/settings";
import type { Navigation } from "@/viewer/tools/navigation";
import type { Viewer } from "@/viewer/viewer";
import { VIEW_SHORTCUTS } from "./tool-button";
import { useView } from "./view-provider";
import { useViewSettings } from "./view-settings";

const QUALITIES: readonly Quality[] = ["low", "medium", "high"];
const MODE_LABELS = { interactive: "Interactive: never wait", conservative: "Conservative: wait for detail" };

export function SettingsMenu({ viewer, navigation }: { viewer: Viewer; navigation: Navigation }): ReactNode {
  const view = useView();
  const settings = useViewSettings();
  const isOrthographic = useSyncExternalStore(
    view.cameraMoves.add,
    () => viewer.getCamera().projection === "orthographic",
  );
  const switchProjection = (): Promise<void> =>
    navigation.setProjection(isOrthographic ? "perspective" : "orthographic");
  useShortcut({ keys: "0", label: "Perspective or orthographic", group: VIEW_SHORTCUTS }, switchProjection);

  return (
    <Menu side="top" align="end" trigger={<IconButton icon={Settings2} label="View settings" tooltipSide="top" />}>
      <MenuCheckItem checked={isOrthographic} onCheckedChange={switchProjection}>
        Orthographic
      </MenuCheckItem>
      <MenuCheckItem checked={settings.edges} onCheckedChange={(edges) => useViewSettings.setState({ edges })}>
        Edges and shading
      </MenuCheckItem>
      <MenuCheckItem
        checked={settings.statistics}
        onCheckedChange={(statistics) => useViewSettings.setState({ statistics })}
      >
        Statistics
      </MenuCheckItem>
      <MenuSeparator />
      <MenuLabel>Quality</MenuLabel>
      {QUALITIES.map((quality) => (
        <MenuCheckItem
          key={quality}
          checked={settings.quality === quality}
          onCheckedChange={() => useViewSettings.setState({ quality })}
        >
          {capitalize(quality)}
        </MenuCheckItem>
      ))}
      <MenuSeparator />
      <MenuLabel>Loading</MenuLabel>
      {(["interactive", "conservative"] as const).map((mode) => (
        <MenuCheckItem
          key={mode}
          checked={settings.mode === mode}
          onCheckedChange={() => useViewSettings.setState({ mode })}
        >
          {MODE_LABELS[mode]}
        </MenuCheckItem>
      ))}
    </Menu>
  );
}
