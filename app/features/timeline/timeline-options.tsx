import { ChevronDown, Palette } from "lucide-react";
import type { ReactNode } from "react";
import { useChoice, useChoicesStore, useIssues } from "@/app/features/issues/issues-provider";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { Button } from "@/app/shared/ui/button";
import { capitalize } from "@/app/shared/ui/format";
import { Menu, MenuCheckItem, MenuLabel, MenuSeparator } from "@/app/shared/ui/menu";
import { setUrlParams, useUrlParam } from "@/app/shared/ui/url-state";
import { COLOR_BY } from "@/core/issues/coloring";

export function TimelineOptions(): ReactNode {
  const view = useView();
  const choices = useChoicesStore();
  const { colorBy } = useIssues();
  const [ghost, setGhost] = useUrlParam("ghost");
  const trigger = (
    <Button variant="ghost" size="sm" icon={Palette} aria-label={`Issues on the model: coloured by ${colorBy}`}>
      <span className="max-md:hidden">By {colorBy}</span>
      <ChevronDown className="size-3.5 text-muted" />
    </Button>
  );
  return (
    <Menu align="end" side="top" trigger={trigger}>
      <MenuLabel>Colour the issues by</MenuLabel>
      {COLOR_BY.map((choice) => (
        <MenuCheckItem
          key={choice}
          checked={choice === colorBy}
          onCheckedChange={() => setUrlParams({ colorBy: choice === "status" ? null : choice })}
        >
          {capitalize(choice)}
        </MenuCheckItem>
      ))}
      <MenuSeparator />
      <MenuCheckItem checked={ghost !== null} onCheckedChange={(isOn) => setGhost(isOn ? "1" : null)}>
        Ghost the objects without issues
      </MenuCheckItem>
      <MenuCheckItem checked={useChoice("showsPins")} onCheckedChange={(showsPins) => choices.setState({ showsPins })}>
        Show the pins
      </MenuCheckItem>
      <MenuCheckItem
        checked={useViewState((state) => state.revisionsFollowDate)}
        onCheckedChange={(revisionsFollowDate) => view.store.setState({ revisionsFollowDate })}
      >
        Show the revisions of the date
      </MenuCheckItem>
    </Menu>
  );
}
