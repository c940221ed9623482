import { Eraser, Eye, EyeOff, RotateCcw } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/app/shared/ui/button";
import { Menu, MenuCheckItem, MenuItem, MenuSeparator } from "@/app/shared/ui/menu";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { VIEW_SHORTCUTS } from "./tool-button";
import { useView, useViewState } from "./view-provider";
import { changeSetup } from "./view-state";

export function VisibilityMenu(): ReactNode {
  const view = useView();
  const {
    defaultVisible,
    exceptions,
    hiddenModelIds = [],
    spaces,
    openings,
    xray = false,
  } = useViewState((state) => state.visibility);
  const isPainted = useViewState((state) => state.coloring.length > 0);
  const hidesSome = !defaultVisible || exceptions.length + hiddenModelIds.length > 0;
  useShortcut({ keys: "shift+h", label: "Show all", group: VIEW_SHORTCUTS, enabled: hidesSome }, () => view.showAll());

  const trigger = (
    <IconButton icon={hidesSome ? EyeOff : Eye} label="Visibility" tooltipSide="top">
      {hidesSome && <span className="absolute top-1 right-1 size-1.5 rounded-full bg-accent" />}
    </IconButton>
  );
  return (
    <Menu side="top" align="center" trigger={trigger}>
      <MenuCheckItem checked={spaces} onCheckedChange={(checked) => view.changeVisibility({ spaces: checked })}>
        Spaces
      </MenuCheckItem>
      <MenuCheckItem checked={openings} onCheckedChange={(checked) => view.changeVisibility({ openings: checked })}>
        Openings
      </MenuCheckItem>
      <MenuCheckItem checked={xray} onCheckedChange={(checked) => view.changeVisibility({ xray: checked })}>
        X-ray what is hidden
      </MenuCheckItem>
      <MenuSeparator />
      <MenuItem icon={Eye} shortcut="shift+h" disabled={!hidesSome} onSelect={() => view.showAll()}>
        Show all
      </MenuItem>
      <MenuItem icon={Eraser} disabled={!isPainted} onSelect={() => changeSetup(view.store, { coloring: [] })}>
        Remove colours
      </MenuItem>
      <MenuItem icon={RotateCcw} onSelect={() => view.restoreViewpoint(EMPTY_VIEWPOINT)}>
        Reset the view
      </MenuItem>
    </Menu>
  );
}
