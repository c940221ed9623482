import { useQueries } from "@tanstack/react-query";
import { Box, Layers } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/app/shared/ui/button";
import { Menu, MenuCheckItem, MenuItem, MenuLabel, MenuSeparator } from "@/app/shared/ui/menu";
import { HOME_DIRECTION } from "@/core/viewpoints/camera";
import { plansOf } from "@/core/viewpoints/plans";
import { planView } from "@/core/viewpoints/sections";
import type { Plan } from "@/core/viewpoints/viewpoint";
import type { Navigation } from "@/viewer/tools/navigation";
import { formatMetres } from "./lengths";
import { objectListQuery } from "./object-lists";
import { useView, useViewState } from "./view-provider";
import { changeSetup } from "./view-state";

function PlanItems({ onChoose }: { onChoose(plan: Plan): void }): ReactNode {
  const models = useViewState((state) => state.shownModels).filter(({ visible }) => visible);
  const shown = useViewState((state) => state.plan);
  const lists = useQueries({ queries: models.map(objectListQuery) });
  const plans = plansOf(
    models.map(({ placement }, index) => ({ placement, storeys: lists[index].data?.storeys ?? [] })),
  );
  return (
    <>
      {plans.toReversed().map((plan) => (
        <MenuCheckItem key={plan.floor} checked={plan.floor === shown?.floor} onCheckedChange={() => onChoose(plan)}>
          <span className="min-w-0 flex-1 truncate">{plan.name || "Unnamed storey"}</span>
          <span className="pl-3 text-muted text-xs tabular-nums">{formatMetres(plan.floor)}</span>
        </MenuCheckItem>
      ))}
      {lists.some(({ isPending }) => isPending) && <MenuLabel>Loading storeys…</MenuLabel>}
      {lists.some(({ isError }) => isError) && <MenuLabel>Some storeys could not be loaded.</MenuLabel>}
      {plans.length === 0 && lists.every(({ isSuccess }) => isSuccess) && (
        <MenuLabel>The shown models have no storeys.</MenuLabel>
      )}
    </>
  );
}

export function PlanMenu({ navigation }: { navigation: Navigation }): ReactNode {
  const view = useView();
  const shown = useViewState((state) => state.plan);

  async function showPlan(plan: Plan): Promise<void> {
    const bounds = await navigation.loadMainBounds();
    if (!bounds) return;
    const { camera, sections } = planView(bounds, plan.floor, navigation.aspect);
    changeSetup(view.store, { plan, sections });
    view.store.setState({ mode: "pan" });
    await navigation.go(camera);
  }

  function leavePlan(): void {
    changeSetup(view.store, { plan: null, sections: [] });
    view.store.setState({ mode: "orbit" });
    navigation.frame(null, { direction: HOME_DIRECTION, projection: "perspective" });
  }

  const trigger = (
    <IconButton icon={Layers} label="Plans" tooltipSide="top">
      {shown && <span className="absolute top-1 right-1 size-1.5 rounded-full bg-accent" />}
    </IconButton>
  );
  return (
    <Menu side="top" align="center" trigger={trigger}>
      <PlanItems onChoose={showPlan} />
      <MenuSeparator />
      <MenuItem icon={Box} disabled={!shown} onSelect={leavePlan}>
        Back to 3D
      </MenuItem>
    </Menu>
  );
}
