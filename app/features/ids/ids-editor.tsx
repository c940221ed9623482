import { ChevronDown, ChevronRight, Copy, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { errorMessage } from "@/app/shared/api/errors";
import { Badge } from "@/app/shared/ui/badge";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import { draftFaults, NEW_IDS, NEW_SPECIFICATION, tidyIds } from "@/core/ids/draft";
import type { Ids, Specification } from "@/core/ids/ids";
import { Fault, FaultsContext, More, type PartProps, TextField } from "./form-parts";
import { DETAILS } from "./labels";
import { SpecificationEditor } from "./specification-editor";

interface IdsEditorProps {
  initial?: Ids;
  /** Gets a valid IDS. If it rejects, the form shows why and keeps what was typed. */
  onSave(ids: Ids): Promise<void>;
  onCancel(): void;
}

const faultySpecifications = (faults: ReadonlyMap<string, string>): number[] =>
  [...faults.keys()].flatMap((path) => /^specifications\.(\d+)/.exec(path)?.[1] ?? []).map(Number);

function InfoEditor({ path, value, onChange }: PartProps<Ids["info"]>): ReactNode {
  const bound = (key: keyof Ids["info"]): PartProps<string> => ({
    path: `${path}.${key}`,
    value: value[key] ?? "",
    onChange: (text) => onChange({ ...value, [key]: text }),
  });
  return (
    <div className="flex flex-col gap-2">
      <TextField label="Title" {...bound("title")} />
      <More label="Description, version and author">
        <div className="sm:col-span-2">
          <TextField label="Description" type="long" {...bound("description")} />
        </div>
        {DETAILS.map(([key, label]) => (
          <TextField key={key} label={label} type={key === "date" ? key : undefined} {...bound(key)} />
        ))}
      </More>
    </div>
  );
}

/** Shows the first field that has a fault, also if it is folded away. */
function revealFault(form: HTMLFormElement | null): void {
  const field = form?.querySelector<HTMLElement>("[aria-invalid], [data-fault]");
  field?.closest("details")?.setAttribute("open", "");
  field?.focus();
  field?.scrollIntoView({ block: "center" });
}

/** For a `Dialog`. Faults show once the user has tried to save, and go as they are mended. */
export function IdsEditor({ initial = NEW_IDS, onSave, onCancel }: IdsEditorProps): ReactNode {
  const [draft, setDraft] = useState(initial);
  const [opened, setOpened] = useState<number | null>(initial.specifications.length === 1 ? 0 : null);
  const [showsFaults, setShowsFaults] = useState(false);
  const [saving, setSaving] = useState<{ isBusy?: boolean; error?: string }>({});
  const form = useRef<HTMLFormElement>(null);
  const faults = useMemo(
    () => (showsFaults ? draftFaults(tidyIds(draft)) : new Map<string, string>()),
    [draft, showsFaults],
  );
  const faulty = new Set(faultySpecifications(faults));
  const { specifications } = draft;

  function change(changed: Specification[], toOpen: number | null): void {
    setDraft({ ...draft, specifications: changed });
    setOpened(toOpen);
  }

  async function save(): Promise<void> {
    const ids = tidyIds(draft);
    const found = draftFaults(ids);
    if (found.size > 0) {
      flushSync(() => {
        setShowsFaults(true);
        setOpened(faultySpecifications(found)[0] ?? opened);
      });
      return revealFault(form.current);
    }
    setSaving({ isBusy: true });
    setSaving(
      await onSave(ids).then(
        () => ({}),
        (error) => ({ error: errorMessage(error) }),
      ),
    );
  }

  return (
    <Form ref={form} noValidate onSubmit={save}>
      <FaultsContext value={faults}>
        <InfoEditor path="info" value={draft.info} onChange={(info) => setDraft({ ...draft, info })} />
        <ol aria-label="Specifications" className="flex flex-col gap-2">
          {[...specifications.entries()].map(([place, specification]) => {
            const isOpen = place === opened;
            const name = specification.name || `Specification ${place + 1}`;
            const copy = { ...specification, name: `${name} (copy)`, identifier: undefined };
            return (
              <li key={place} className="rounded-lg border">
                <div className="flex items-center gap-1 p-1">
                  <button
                    type="button"
                    aria-expanded={isOpen}
                    className="flex h-8 min-w-0 flex-1 items-center gap-1.5 rounded-md px-1.5 font-semibold hover:bg-subtle"
                    onClick={() => setOpened(isOpen ? null : place)}
                  >
                    {isOpen ? <ChevronDown /> : <ChevronRight />}
                    <span className="truncate">{name}</span>
                    {faulty.has(place) && <Badge tone="danger">Needs attention</Badge>}
                  </button>
                  <IconButton
                    icon={Copy}
                    label={`Duplicate ${name}`}
                    onClick={() => change(specifications.toSpliced(place + 1, 0, copy), place + 1)}
                  />
                  <IconButton
                    icon={Trash2}
                    label={`Remove ${name}`}
                    onClick={() => change(specifications.toSpliced(place, 1), null)}
                  />
                </div>
                {isOpen && (
                  <SpecificationEditor
                    path={`specifications.${place}`}
                    value={specification}
                    onChange={(changed) => change(specifications.with(place, changed), place)}
                  />
                )}
              </li>
            );
          })}
        </ol>
        <Fault path="specifications" />
      </FaultsContext>
      <div className="sticky -bottom-5 -mx-5 -mb-5 flex flex-wrap justify-end gap-2 border-t bg-raised px-5 py-3">
        <Notice tone="danger" className="w-full">
          {saving.error}
        </Notice>
        <Button
          icon={Plus}
          className="mr-auto"
          onClick={() => change([...specifications, NEW_SPECIFICATION], specifications.length)}
        >
          Add specification
        </Button>
        <Button onClick={onCancel}>Cancel</Button>
        <Button type="submit" variant="primary" busy={saving.isBusy}>
          Save
        </Button>
      </div>
    </Form>
  );
}
