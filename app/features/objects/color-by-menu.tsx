import { useQuery } from "@tanstack/react-query";
import { Check, Palette } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useProjectId } from "@/app/features/project/store";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { trpc } from "@/app/shared/api/client";
import { IconButton } from "@/app/shared/ui/button";
import { Input } from "@/app/shared/ui/field";
import { formatNumber } from "@/app/shared/ui/format";
import { Popover } from "@/app/shared/ui/popover";
import { Loaded } from "@/app/shared/ui/states";
import { fold } from "@/core/objects/search-query";
import { BASIC_CHOICES, byField, choiceLabel } from "./color-choice";

const MOST_FIELDS_SHOWN = 100;

interface ChoicesProps {
  onChoose(choice: string | null): void;
}

function Choice({ choice, onChoose }: ChoicesProps & { choice: string | null }): ReactNode {
  const isChosen = useViewState((state) => state.colorBy === choice);
  return (
    <button
      type="button"
      aria-pressed={isChosen}
      onClick={() => onChoose(choice)}
      className="flex min-h-8 w-full shrink-0 items-center gap-2 rounded-md px-2 py-1 text-left hover:bg-subtle"
    >
      <Check className={isChosen ? "text-accent" : "invisible"} />
      <span className="wrap-anywhere min-w-0">{choice === null ? "Own colours" : choiceLabel(choice)}</span>
    </button>
  );
}

function FieldChoices({ onChoose }: ChoicesProps): ReactNode {
  const fields = useQuery(trpc.objects.fields.queryOptions({ projectId: useProjectId() }, { staleTime: 0 }));
  const [filter, setFilter] = useState("");
  return (
    <div className="mt-1 flex flex-col gap-1 border-t pt-2">
      <div className="px-1">
        <Input
          aria-label="Find a property"
          placeholder="Find a property"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
      </div>
      <div className="flex h-56 flex-col overflow-y-auto">
        <Loaded query={fields}>
          {(all) => {
            const found = all.filter((field) => fold(field).includes(fold(filter.trim())));
            const left = found.length - MOST_FIELDS_SHOWN;
            return (
              <>
                {found.slice(0, MOST_FIELDS_SHOWN).map((field) => (
                  <Choice key={field} choice={byField(field)} onChoose={onChoose} />
                ))}
                {found.length === 0 && <p className="p-2 text-muted">No property has this name.</p>}
                {left > 0 && <p className="p-2 text-muted text-xs">Type a name to find {formatNumber(left)} more.</p>}
              </>
            );
          }}
        </Loaded>
      </div>
    </div>
  );
}

export function ColorByMenu(): ReactNode {
  const view = useView();
  const isOn = useViewState((state) => state.colorBy !== null);
  const [open, setOpen] = useState(false);
  function choose(colorBy: string | null): void {
    view.store.setState({ colorBy });
    setOpen(false);
  }
  return (
    <Popover
      label="Colour by"
      open={open}
      onOpenChange={setOpen}
      align="start"
      className="w-80 p-1"
      trigger={<IconButton icon={Palette} label="Colour by" pressed={isOn} />}
    >
      <p className="px-2 py-1 text-muted text-xs">Colour objects by</p>
      {[null, ...BASIC_CHOICES].map((choice) => (
        <Choice key={choice} choice={choice} onChoose={choose} />
      ))}
      <FieldChoices onChoose={choose} />
    </Popover>
  );
}
