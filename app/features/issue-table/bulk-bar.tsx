import { Box, ChevronDown, Trash2, Undo2 } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { toggled, useChoices } from "@/app/features/issues/fields/field-control";
import { useIssues } from "@/app/features/issues/issues-provider";
import { ScreenLink } from "@/app/features/project/navigation";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { Button, buttonClass } from "@/app/shared/ui/button";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { formatNumber } from "@/app/shared/ui/format";
import { Menu, MenuCheckItem, MenuItem } from "@/app/shared/ui/menu";
import { Popover } from "@/app/shared/ui/popover";
import { blankLabelOf, type FieldOfType, fieldsOfType, hasType, PLAIN_FIELDS } from "@/core/issues/fields/select";
import { FIELD_LABELS, type IssueAt } from "@/core/issues/issue";
import { workspacePath } from "@/core/issues/paths";
import { dueDateOn } from "@/core/issues/time";
import { type Change, useBulkEdit } from "./use-bulk-edit";

/** More ids than this do not fit in a link. */
const MOST_IN_LINK = 150;

interface BulkProps {
  onEdit(change: Change): void;
}

function menuButton(label: string): ReactElement {
  return (
    <Button size="sm">
      {label} <ChevronDown className="size-3.5 text-muted" />
    </Button>
  );
}

function SetMenu({ field, onEdit }: BulkProps & { field: FieldOfType<"choice" | "person"> }): ReactNode {
  const choices = useChoices(field);
  const blankLabel = blankLabelOf(field);
  if (choices.length === 0) return null;
  return (
    <Menu trigger={menuButton(FIELD_LABELS[field])}>
      {choices.map(({ value, label }) => (
        <MenuItem key={value} onSelect={() => onEdit(() => ({ [field]: value }))}>
          {label}
        </MenuItem>
      ))}
      {blankLabel && <MenuItem onSelect={() => onEdit(() => ({ [field]: null }))}>{blankLabel}</MenuItem>}
    </Menu>
  );
}

function ToggleMenu({
  field,
  ticked,
  onEdit,
}: BulkProps & { field: FieldOfType<"choices">; ticked: readonly IssueAt[] }): ReactNode {
  const choices = useChoices(field);
  if (choices.length === 0) return null;
  return (
    <Menu trigger={menuButton(FIELD_LABELS[field])}>
      {choices.map(({ value, label }) => (
        <MenuCheckItem
          key={value}
          checked={ticked.every(({ state }) => state[field].includes(value))}
          onCheckedChange={(isOn) => onEdit((state) => ({ [field]: toggled(state[field], value, isOn) }))}
        >
          {label}
        </MenuCheckItem>
      ))}
    </Menu>
  );
}

function DayForm({ field, onEdit }: BulkProps & { field: FieldOfType<"day"> }): ReactNode {
  return (
    <Popover label={FIELD_LABELS[field]} trigger={menuButton(FIELD_LABELS[field])}>
      <Form
        className="gap-2!"
        onSubmit={(text) => onEdit(() => ({ [field]: text("day") ? dueDateOn(text("day")) : null }))}
      >
        <Field label={FIELD_LABELS[field]} hint="Leave it empty to clear the date.">
          <Input name="day" type="date" min="1900-01-01" max="2999-12-31" />
        </Field>
        <Button type="submit" variant="primary" size="sm">
          Apply
        </Button>
      </Form>
    </Popover>
  );
}

export function BulkBar({ ticked }: { ticked: readonly IssueAt[] }): ReactNode {
  const projectId = useProjectId();
  const { deleted } = useIssues().filter;
  const { edit, isPending } = useBulkEdit();
  const mayEdit = useHasRole("commenter");
  const onEdit = (change: Change): void => edit(ticked, change);
  if (ticked.length === 0) return null;
  return (
    <fieldset
      aria-label="Ticked issues"
      disabled={isPending}
      className="flex min-w-0 flex-wrap items-center gap-1.5 border-t bg-accent-soft px-3 py-2"
    >
      <span className="mr-1.5 font-medium">{formatNumber(ticked.length)} ticked</span>
      {mayEdit && !deleted && (
        <>
          {PLAIN_FIELDS.filter((field) => hasType(field, "choice", "person")).map((field) => (
            <SetMenu key={field} field={field} onEdit={onEdit} />
          ))}
          {fieldsOfType("choices").map((field) => (
            <ToggleMenu key={field} field={field} ticked={ticked} onEdit={onEdit} />
          ))}
          {fieldsOfType("day").map((field) => (
            <DayForm key={field} field={field} onEdit={onEdit} />
          ))}
          {ticked.some(({ state }) => state.needsVerification) && (
            <Button size="sm" onClick={() => onEdit(() => ({ needsVerification: false }))}>
              Mark verified
            </Button>
          )}
        </>
      )}
      <span className="flex-1" />
      {ticked.length <= MOST_IN_LINK && (
        <ScreenLink
          href={workspacePath(projectId, { id: ticked.map(({ issue }) => issue.id), deleted })}
          className={buttonClass({ size: "sm" })}
        >
          <Box /> Show on the model
        </ScreenLink>
      )}
      {mayEdit && (
        <Button size="sm" icon={deleted ? Undo2 : Trash2} onClick={() => onEdit(() => ({ deleted: !deleted }))}>
          {deleted ? "Restore" : "Delete"}
        </Button>
      )}
    </fieldset>
  );
}
