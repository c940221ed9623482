import { useMutation, useQuery } from "@tanstack/react-query";
import { uuidv4 } from "lib0/random";
import { type ReactNode, useState } from "react";
import { useProjectId, useWorkspace } from "@/app/features/project/store";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { fieldError, formError } from "@/app/shared/api/errors";
import { Swatch } from "@/app/shared/ui/badge";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import { type ClashSettings, MAX_CLASH_METRES, type ObjectSet } from "@/core/checks/check";
import { SIDE_COLORS } from "@/core/checks/results-view";
import { MAX_SEARCH_LENGTH } from "@/core/objects/search-query";
import { Choices, ModelChoices } from "./choices";
import { type Check, openCheck, REFRESHING_CHECKS } from "./use-checks";

const EVERYTHING: ObjectSet = { modelIds: [], types: [], search: "" };
const NEW_SETTINGS: ClashSettings = { a: EVERYTHING, b: EVERYTHING, tolerance: 0.01, clearance: 0 };
const LONGEST_SET_NAME = 90;

const LENGTHS = [
  { name: "tolerance", label: "Tolerance (mm)", hint: "An overlap no deeper than this is no clash." },
  { name: "clearance", label: "Clearance (mm)", hint: "Objects nearer than this are reported too. 0 for none." },
] as const;

function SetFields({
  side,
  set,
  onChange,
}: {
  side: 0 | 1;
  set: ObjectSet;
  onChange(set: ObjectSet): void;
}): ReactNode {
  const types =
    useQuery(trpc.checks.types.queryOptions({ projectId: useProjectId(), modelIds: set.modelIds })).data ?? [];
  return (
    <fieldset className="flex min-w-0 flex-col gap-3 rounded-lg border px-3 pt-1 pb-3">
      <legend className="flex items-center gap-1.5 px-1 font-medium">
        <Swatch color={SIDE_COLORS[side]} />
        {side === 0 ? "First set" : "Second set"}
      </legend>
      <ModelChoices chosen={set.modelIds} onChange={(modelIds) => onChange({ ...set, modelIds })} />
      <Choices
        label="Types"
        all="All types"
        options={new Map([...types, ...set.types].map((type) => [type, type]))}
        chosen={set.types}
        onChange={(chosen) => onChange({ ...set, types: chosen })}
      />
      <Field label="Search">
        <Input
          value={set.search}
          maxLength={MAX_SEARCH_LENGTH}
          placeholder="Such as LoadBearing=true"
          onChange={(event) => onChange({ ...set, search: event.target.value })}
        />
      </Field>
    </fieldset>
  );
}

export function ClashDialog({ check, onClose }: { check?: Check; onClose(): void }): ReactNode {
  const projectId = useProjectId();
  const models = useWorkspace((state) => state.models);
  const initial = check?.settings.kind === "clash" ? check.settings : NEW_SETTINGS;
  const [checkId] = useState(() => check?.id ?? uuidv4());
  const [a, setA] = useState(initial.a);
  const [b, setB] = useState(initial.b);
  const save = useMutation(trpc.checks.saveClash.mutationOptions({ ...REFRESHING_CHECKS, ...INLINE_ERRORS }));

  function nameOf({ modelIds, types, search }: ObjectSet): string {
    const names = models.filter(({ id }) => modelIds.includes(id)).map(({ name }) => name);
    return (search.trim() || types.join(", ") || names.join(", ") || "All models").slice(0, LONGEST_SET_NAME);
  }
  const suggested = `${nameOf(a)} against ${nameOf(b)}`;

  function submit(text: (name: string) => string): void {
    const [tolerance, clearance] = LENGTHS.map(({ name }) => Number(text(name)) / 1000);
    function onSuccess(): void {
      onClose();
      openCheck(checkId);
    }
    save.mutate(
      { projectId, checkId, name: text("name").trim() || suggested, a, b, tolerance, clearance },
      { onSuccess },
    );
  }

  return (
    <Dialog
      open
      onOpenChange={onClose}
      size="lg"
      title={check ? "Edit the clash check" : "Look for clashes"}
      description="Each object of the first set is tested against each of the second, now and on every new revision."
    >
      <Form onSubmit={submit}>
        <div className="grid gap-4 sm:grid-cols-2">
          <SetFields side={0} set={a} onChange={setA} />
          <SetFields side={1} set={b} onChange={setB} />
          {LENGTHS.map(({ name, label, hint }) => (
            <Field key={name} label={label} hint={hint} error={fieldError(save.error, name)}>
              <Input
                name={name}
                type="number"
                required
                min={0}
                max={MAX_CLASH_METRES * 1000}
                step="any"
                defaultValue={Number((initial[name] * 1000).toPrecision(12))}
              />
            </Field>
          ))}
        </div>
        <Field label="Name" error={fieldError(save.error, "name")}>
          <Input name="name" defaultValue={check?.name} placeholder={suggested} />
        </Field>
        <Notice tone="danger">{formError(save.error, ["name", "tolerance", "clearance"])}</Notice>
        <DialogActions>
          <Button type="submit" variant="primary" busy={save.isPending}>
            Save and run
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
