import { useMutation } from "@tanstack/react-query";
import { Ban } from "lucide-react";
import { RadioGroup } from "radix-ui";
import { type ReactNode, useId, useState } from "react";
import { type Model, useProjectId, useWorkspace } from "@/app/features/project/store";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { fieldError, formError } from "@/app/shared/api/errors";
import { cssColor } from "@/app/shared/ui/badge";
import { Button } from "@/app/shared/ui/button";
import { DialogActions } from "@/app/shared/ui/dialog";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import { refreshingModels } from "./model-writes";

const COMMON_DISCIPLINES = ["Architecture", "Structure", "Mechanical", "Electrical", "Plumbing", "Civil", "Landscape"];
const TINTS: Record<string, number | null> = {
  "No tint": null,
  Blue: 0x3b7dd8,
  Sky: 0x7fcdf0,
  Green: 0x1f9e7a,
  Yellow: 0xe8dc55,
  Orange: 0xf0a030,
  Red: 0xd0412f,
  Pink: 0xd6548e,
  Violet: 0x6a4fc0,
  Grey: 0x8b919b,
};

function TintPicker({ tint, onChange }: { tint: number | null; onChange(tint: number | null): void }): ReactNode {
  const labelId = useId();
  const chosen = Object.keys(TINTS).find((name) => TINTS[name] === tint) ?? "";
  return (
    <div className="flex flex-col gap-2">
      <p id={labelId} className="font-medium text-xs">
        Tint
      </p>
      <RadioGroup.Root
        aria-labelledby={labelId}
        value={chosen}
        onValueChange={(name) => onChange(TINTS[name])}
        className="flex flex-wrap gap-2.5"
      >
        {Object.entries(TINTS).map(([name, color]) => (
          <RadioGroup.Item
            key={name}
            value={name}
            aria-label={name}
            title={name}
            style={{ background: color === null ? undefined : cssColor(color) }}
            className="flex size-7 items-center justify-center rounded-full bg-subtle text-muted ring-ink ring-offset-2 ring-offset-raised aria-checked:ring-2"
          >
            {color === null && <Ban />}
          </RadioGroup.Item>
        ))}
      </RadioGroup.Root>
    </div>
  );
}

export function EditModelForm({ model, onDone }: { model: Model; onDone(): void }): ReactNode {
  const ref = { projectId: useProjectId(), modelId: model.id };
  const used = useWorkspace((state) => state.models).flatMap(({ discipline }) => discipline ?? []);
  const disciplines = [...new Set([...used, ...COMMON_DISCIPLINES])];
  const [tint, setTint] = useState(model.tint);
  const update = useMutation(trpc.models.update.mutationOptions({ ...refreshingModels, ...INLINE_ERRORS }));
  const listId = useId();

  function save(text: (name: string) => string): void {
    const typed = text("discipline").trim();
    // "structure" joins the group "Structure" instead of starting another.
    const discipline =
      used.find((name) => name !== model.discipline && name.toLowerCase() === typed.toLowerCase()) ?? typed;
    update.mutate({ ...ref, name: text("name"), discipline: discipline || null, tint }, { onSuccess: onDone });
  }

  return (
    <Form onSubmit={save}>
      <Field label="Name" error={fieldError(update.error, "name")}>
        <Input name="name" defaultValue={model.name} required autoComplete="off" />
      </Field>
      <Field label="Discipline" hint="Models are grouped by it." error={fieldError(update.error, "discipline")}>
        <Input name="discipline" defaultValue={model.discipline ?? ""} list={listId} autoComplete="off" />
      </Field>
      <datalist id={listId}>
        {disciplines.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <TintPicker tint={tint} onChange={setTint} />
      <Notice tone="danger">{formError(update.error, ["name", "discipline"])}</Notice>
      <DialogActions>
        <Button type="submit" variant="primary" busy={update.isPending}>
          Save
        </Button>
      </DialogActions>
    </Form>
  );
}
