import { useMutation } from "@tanstack/react-query";
import { uuidv4 } from "lib0/random";
import { ArrowDown, ArrowUp, Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { fieldError, formError } from "@/app/shared/api/errors";
import { cssColor } from "@/app/shared/ui/badge";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Input, Select } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { capitalize } from "@/app/shared/ui/format";
import { Notice } from "@/app/shared/ui/states";
import { toast } from "@/app/shared/ui/toast";
import { useIsPhone } from "@/app/shared/ui/use-is-phone";
import { NEUTRAL_COLOR } from "@/core/issues/coloring";
import type { ListEdit } from "@/core/issues/inputs";
import { type ListField, MEANINGS, offered } from "@/core/issues/lists";
import { THEN_REFRESH } from "../detail/use-issue-edit";
import { useIssues } from "../issues-provider";

type Row = ListEdit["values"][number] & { readonly key: string };

interface RowProps {
  row: Row;
  error?: string;
  onChange(change: Partial<Row>): void;
  children: ReactNode;
}

function ValueRow({ row, error, onChange, children }: RowProps): ReactNode {
  const isPhone = useIsPhone();
  return (
    <li className="flex flex-col gap-1">
      <div className="flex items-center gap-1.5">
        {row.color !== undefined && (
          <input
            type="color"
            aria-label={`Colour of ${row.name}`}
            value={cssColor(row.color)}
            className="size-8 shrink-0 cursor-pointer rounded-md border border-line-strong p-1"
            onChange={({ target }) => onChange({ color: Number.parseInt(target.value.slice(1), 16) })}
          />
        )}
        <Input
          aria-label="Name"
          aria-invalid={error ? true : undefined}
          autoFocus={row.was === undefined}
          value={row.name}
          onChange={({ target }) => onChange({ name: target.value })}
        />
        {row.meaning && (
          <Select
            aria-label={`Meaning of ${row.name}`}
            className="w-38 shrink-0 max-md:w-28"
            value={row.meaning}
            onChange={({ target }) => onChange({ meaning: MEANINGS[target.selectedIndex] })}
          >
            {MEANINGS.map((meaning) => (
              <option key={meaning} value={meaning}>
                {isPhone ? capitalize(meaning) : `Means ${meaning}`}
              </option>
            ))}
          </Select>
        )}
        {children}
      </div>
      {error && (
        <p role="alert" className="text-danger text-xs">
          {error}
        </p>
      )}
    </li>
  );
}

export function ListEditor({ field, noun }: { field: ListField; noun: string }): ReactNode {
  const projectId = useProjectId();
  const isOwner = useHasRole("owner");
  const stored = offered(useIssues().lists[field]);
  /** `seen` is the list that the editing began from. */
  const [draft, setDraft] = useState<{ rows: Row[]; seen: string[] } | null>(null);
  const rows: Row[] = draft?.rows ?? stored.map((value) => ({ ...value, was: value.name, key: value.name }));
  const save = useMutation(trpc.issues.updateList.mutationOptions({ ...INLINE_ERRORS, ...THEN_REFRESH }));
  const nameFields = rows.map((_, index) => `values.${index}.name`);

  function setRows(changed: Row[]): void {
    save.reset();
    setDraft({ rows: changed, seen: draft?.seen ?? stored.map(({ name }) => name) });
  }
  const swap = (a: number, b: number): void => setRows(rows.with(a, rows[b]).with(b, rows[a]));
  const look = field === "status" ? { color: NEUTRAL_COLOR, meaning: MEANINGS[0] } : {};
  function stopEditing(): void {
    save.reset();
    setDraft(null);
  }
  function onSuccess(): void {
    setDraft(null);
    toast("The list is saved");
  }

  return (
    <Form onSubmit={() => draft && save.mutate({ projectId, field, values: rows, seen: draft.seen }, { onSuccess })}>
      <fieldset disabled={!isOwner || save.isPending} className="flex min-w-0 flex-col gap-3">
        {rows.length === 0 && <p className="text-muted">There are none yet.</p>}
        <ul className="flex flex-col gap-1.5 empty:hidden">
          {rows.map((row, index) => (
            <ValueRow
              key={row.key}
              row={row}
              error={fieldError(save.error, nameFields[index])}
              onChange={(change) => setRows(rows.with(index, { ...row, ...change }))}
            >
              {isOwner && (
                <span className="flex">
                  <IconButton
                    icon={ArrowUp}
                    size="sm"
                    label={`Move ${row.name} up`}
                    disabled={index === 0}
                    onClick={() => swap(index, index - 1)}
                  />
                  <IconButton
                    icon={ArrowDown}
                    size="sm"
                    label={`Move ${row.name} down`}
                    disabled={index === rows.length - 1}
                    onClick={() => swap(index, index + 1)}
                  />
                  <IconButton
                    icon={X}
                    size="sm"
                    label={`Remove ${row.name}`}
                    onClick={() => setRows(rows.toSpliced(index, 1))}
                  />
                </span>
              )}
            </ValueRow>
          ))}
        </ul>
        <Notice tone="danger">{formError(save.error, nameFields)}</Notice>
        {isOwner && (
          <div className="flex gap-2">
            <Button
              icon={Plus}
              className="mr-auto"
              onClick={() => setRows([...rows, { key: uuidv4(), name: "", ...look }])}
            >
              Add a {noun}
            </Button>
            {draft && <Button onClick={stopEditing}>Cancel</Button>}
            {draft && (
              <Button type="submit" variant="primary" busy={save.isPending}>
                Save
              </Button>
            )}
          </div>
        )}
      </fieldset>
    </Form>
  );
}
