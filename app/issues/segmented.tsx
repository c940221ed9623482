import type { ReactNode } from "react";

interface SegmentedProps<Value extends string> {
  label: string;
  /** Labels by value. */
  options: Record<Value, string>;
  value: Value;
  onChange(value: Value): void;
}

/** A choice between a few views of the same thing. */
export function Segmented<Value extends string>({ label, options, value, onChange }: SegmentedProps<Value>): ReactNode {
  return (
    <fieldset aria-label={label} className="inline-flex shrink-0 rounded-md bg-subtle p-0.5">
      {(Object.keys(options) as Value[]).map((option) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === value}
          onClick={() => onChange(option)}
          className="h-7 rounded px-2.5 font-medium text-muted text-xs hover:text-ink aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-sm"
        >
          {options[option]}
        </button>
      ))}
    </fieldset>
  );
}
