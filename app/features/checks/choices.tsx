import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { Button } from "@/app/shared/ui/button";
import { Menu, MenuCheckItem, MenuSeparator } from "@/app/shared/ui/menu";

interface ChoicesProps {
  label: string;
  /** What it says while nothing is chosen. */
  all: string;
  /** Each value with its name. */
  options: ReadonlyMap<string, string>;
  chosen: readonly string[];
  onChange(chosen: string[]): void;
}

/** Some of a list, or all of it. */
export function Choices({ label, all, options, chosen, onChange }: ChoicesProps): ReactNode {
  const text = chosen.map((value) => options.get(value)).join(", ") || all;
  const trigger = (
    <Button aria-label={`${label}: ${text}`} className="w-full justify-between! px-2.5! font-normal">
      <span className="truncate">{text}</span>
      <ChevronDown className="size-3.5 text-muted" />
    </Button>
  );
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <span className="font-medium text-xs">{label}</span>
      <Menu trigger={trigger}>
        <MenuCheckItem checked={chosen.length === 0} onCheckedChange={() => onChange([])}>
          {all}
        </MenuCheckItem>
        <MenuSeparator />
        {[...options].map(([value, name]) => (
          <MenuCheckItem
            key={value}
            keepOpen
            checked={chosen.includes(value)}
            onCheckedChange={(isOn) => onChange(isOn ? [...chosen, value] : chosen.filter((other) => other !== value))}
          >
            <span className="truncate">{name}</span>
          </MenuCheckItem>
        ))}
      </Menu>
    </div>
  );
}

/** A model that has been deleted stays in sight, since dropping the last one unseen would choose all. */
export function ModelChoices(props: Pick<ChoicesProps, "chosen" | "onChange">): ReactNode {
  const options = new Map(useWorkspace((state) => state.models).map(({ id, name }) => [id, name]));
  for (const id of props.chosen) if (!options.has(id)) options.set(id, "A deleted model");
  return <Choices label="Models" all="All models" options={options} {...props} />;
}
