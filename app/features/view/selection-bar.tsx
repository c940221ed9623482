import { EyeOff, Focus, Ghost, PaintBucket, X } from "lucide-react";
import type { ReactNode } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { Swatch } from "@/app/shared/ui/badge";
import { IconButton } from "@/app/shared/ui/button";
import { formatNumber } from "@/app/shared/ui/format";
import { Menu, MenuItem, MenuSeparator } from "@/app/shared/ui/menu";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import { toastError } from "@/app/shared/ui/toast-error";
import { Divider, ToolButton, VIEW_SHORTCUTS } from "./tool-button";
import { useView, useViewState } from "./view-provider";

/** From Okabe and Ito's palette, which colour-blind people can tell apart. */
const PAINTS = { Orange: 0xd55e00, Yellow: 0xf0e442, Green: 0x009e73, Blue: 0x0072b2, Purple: 0xcc79a7 };

/** What can be done with the selection. It stays mounted while there is none, so that `?` lists its keys. */
export function SelectionBar(): ReactNode {
  const view = useView();
  const selection = useWorkspace((state) => state.selection);
  const select = useWorkspace((state) => state.select);
  const hasTool = useViewState((state) => state.tool !== "select" && state.tool !== "box");
  const disabled = selection.length === 0;
  useShortcut(
    { keys: "escape", label: "Clear the selection", group: VIEW_SHORTCUTS, enabled: !disabled && !hasTool },
    () => select([]),
  );

  /** The selection's tint would cover the result of each of these. */
  function finish(action: () => Promise<void> | void): () => void {
    return () => {
      action()?.catch(toastError);
      select([]);
    };
  }

  return (
    <div
      hidden={disabled}
      role="toolbar"
      aria-label="Selection"
      className="floating pointer-events-auto flex items-center gap-0.5 p-1"
    >
      <span aria-live="polite" className="px-2 font-medium text-xs tabular-nums">
        {formatNumber(selection.length)} selected
      </span>
      <Divider />
      <ToolButton
        icon={EyeOff}
        label="Hide"
        shortcut="h"
        disabled={disabled}
        onPress={finish(() => view.setVisible(selection, false))}
      />
      <ToolButton
        icon={Focus}
        label="Isolate"
        shortcut="i"
        disabled={disabled}
        onPress={() => view.isolate(selection)}
      />
      <ToolButton
        icon={Ghost}
        label="X-ray the rest"
        shortcut="x"
        disabled={disabled}
        onPress={() => view.isolate(selection, { xray: true })}
      />
      <Menu side="top" trigger={<IconButton icon={PaintBucket} label="Colour" tooltipSide="top" />}>
        {Object.entries(PAINTS).map(([name, color]) => (
          <MenuItem key={name} onSelect={finish(() => view.paint(selection, color))}>
            <Swatch color={color} /> {name}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem onSelect={finish(() => view.paint(selection, null))}>Own colour</MenuItem>
      </Menu>
      <IconButton icon={X} label="Clear the selection" shortcut="escape" tooltipSide="top" onClick={() => select([])} />
    </div>
  );
}
