import { PanelLeft, PanelRight } from "lucide-react";
import type { ReactNode } from "react";
import { type Side, useWorkspace } from "@/app/features/project/store";
import { IconButton } from "@/app/shared/ui/button";
import { useShortcut } from "@/app/shared/ui/shortcuts";

const SIDES = {
  left: { icon: PanelLeft, keys: "[", name: "the models panel" },
  right: { icon: PanelRight, keys: "]", name: "the issues panel" },
};

export function FoldButton({ side }: { side: Side }): ReactNode {
  const { icon, keys, name } = SIDES[side];
  const unfolded = useWorkspace((state) => state.unfolded[side]);
  const setUnfolded = useWorkspace((state) => state.setUnfolded);
  const toggle = (): void => setUnfolded(side, !unfolded);
  useShortcut({ keys, label: `Fold or unfold ${name}`, group: "General" }, toggle);
  return <IconButton icon={icon} label={`${unfolded ? "Fold" : "Unfold"} ${name}`} shortcut={keys} onClick={toggle} />;
}
