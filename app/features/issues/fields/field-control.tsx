import { ChevronDown } from "lucide-react";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { Swatch } from "@/app/shared/ui/badge";
import { Button } from "@/app/shared/ui/button";
import { Field, Input, Select } from "@/app/shared/ui/field";
import { Menu, MenuCheckItem, MenuLabel } from "@/app/shared/ui/menu";
import { blankLabelOf, type FieldOfType, hasType, type PlainField } from "@/core/issues/fields/select";
import { FIELD_LABELS, type IssueState } from "@/core/issues/issue";
import { offered, statusOf } from "@/core/issues/lists";
import { isUser, membersAmong, personName } from "@/core/issues/people";
import { dueDateOn, isoDay, type Seconds } from "@/core/issues/time";
import { useIssues } from "../issues-provider";

export type PlainValues = Pick<IssueState, PlainField>;

export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** What a field can be set to. People without an account, as imports bring them, can be chosen again. */
export function useChoices(field: FieldOfType<"choice" | "choices" | "person">): Choice[] {
  const { lists, people, issues } = useIssues();
  return useMemo(() => {
    if (!hasType(field, "person")) return offered(lists[field]).map(({ name }) => ({ value: name, label: name }));
    const named = new Set(
      issues.flatMap(({ state: { [field]: person } }) => (person && !isUser(person) ? person : [])),
    );
    return [...membersAmong(people).map(({ id }) => id), ...[...named].sort()].map((value) => ({
      value,
      label: isUser(value) ? personName(value, people) : `${personName(value, people)} (no account)`,
    }));
  }, [field, lists, people, issues]);
}

export function toggled(values: readonly string[], value: string, isOn: boolean): string[] {
  const others = values.filter((other) => other !== value);
  return isOn ? [...others, value] : others;
}

interface ControlProps<Value> {
  value: Value;
  disabled?: boolean;
  onChange(value: Value): void;
}

function ChoiceSelect({
  field,
  value,
  disabled,
  onChange,
}: ControlProps<string | null> & { field: FieldOfType<"choice" | "person"> }): ReactNode {
  const { lists, people } = useIssues();
  const choices = useChoices(field);
  const blankLabel = blankLabelOf(field);
  const isRetired = value !== null && !choices.some((choice) => choice.value === value);
  return (
    <span className="relative flex flex-col">
      <Select
        value={value ?? ""}
        disabled={disabled}
        className={field === "status" ? "[&>select]:pl-7" : undefined}
        onChange={({ target }) => onChange(target.value || null)}
      >
        {blankLabel && <option value="">{blankLabel}</option>}
        {isRetired && <option value={value}>{hasType(field, "person") ? personName(value, people) : value}</option>}
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </Select>
      {field === "status" && value && (
        <span className="pointer-events-none absolute inset-y-0 left-2.5 flex items-center">
          <Swatch color={statusOf(lists, value).color} />
        </span>
      )}
    </span>
  );
}

/** A date that is typed passes through other valid dates, so it counts only once the field is left. */
function DayInput({ value, disabled, onChange }: ControlProps<Seconds | null>): ReactNode {
  const stored = value === null ? "" : isoDay(value);
  const [typed, setTyped] = useState<string | null>(null);
  const isTyping = useRef(false);
  function commit({ value: day, validity }: HTMLInputElement): void {
    setTyped(null);
    if (day !== stored && !validity.badInput) onChange(day ? dueDateOn(day) : null);
  }
  return (
    <Input
      type="date"
      max="2999-12-31"
      value={typed ?? stored}
      disabled={disabled}
      onKeyDown={({ key, currentTarget }) => {
        isTyping.current = true;
        if (key === "Enter") commit(currentTarget);
      }}
      onPointerDown={() => {
        isTyping.current = false;
      }}
      onChange={({ target }) => (isTyping.current ? setTyped(target.value) : commit(target))}
      onBlur={({ target }) => typed !== null && commit(target)}
    />
  );
}

interface ManySelectProps extends ControlProps<readonly string[]> {
  label: string;
  choices: readonly Choice[];
}

export function ManySelect({ label, choices, value, disabled, onChange }: ManySelectProps): ReactNode {
  const retired = value.filter((item) => !choices.some((choice) => choice.value === item));
  const all = [...choices, ...retired.map((item) => ({ value: item, label: item }))];
  const text = all.flatMap((choice) => (value.includes(choice.value) ? choice.label : [])).join(", ") || "None";
  const trigger = (
    <Button
      aria-label={`${label}: ${text}`}
      disabled={disabled}
      className="w-full justify-between! pr-2! pl-2.5! font-normal!"
    >
      <span className="truncate">{text}</span>
      <ChevronDown className="size-3.5 text-muted" />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {all.length === 0 && <MenuLabel>This project has none.</MenuLabel>}
      {all.map((choice) => (
        <MenuCheckItem
          key={choice.value}
          keepOpen
          checked={value.includes(choice.value)}
          onCheckedChange={(isOn) => onChange(toggled(value, choice.value, isOn))}
        >
          {choice.label}
        </MenuCheckItem>
      ))}
    </Menu>
  );
}

function ChoicesSelect({
  field,
  ...props
}: ControlProps<readonly string[]> & { field: FieldOfType<"choices"> }): ReactNode {
  return <ManySelect label={FIELD_LABELS[field]} choices={useChoices(field)} {...props} />;
}

interface FieldControlProps {
  field: PlainField;
  values: PlainValues;
  error?: string;
  disabled?: boolean;
  onChange(change: Partial<PlainValues>): void;
}

/** The same control sets a field of a new issue and of an open one. */
export function FieldControl({ field, values, error, disabled, onChange }: FieldControlProps): ReactNode {
  const common = { disabled, onChange: (value: unknown) => onChange({ [field]: value }) };
  return (
    <Field
      label={FIELD_LABELS[field]}
      error={error}
      className={error || hasType(field, "choices") ? "col-span-full" : undefined}
    >
      {hasType(field, "day") && <DayInput value={values[field]} {...common} />}
      {hasType(field, "choices") && <ChoicesSelect field={field} value={values[field]} {...common} />}
      {hasType(field, "choice", "person") && <ChoiceSelect field={field} value={values[field]} {...common} />}
    </Field>
  );
}
