import { RadioGroup } from "radix-ui";
import type { ReactNode } from "react";

interface SegmentedProps<Value extends string> {
  /** The accessible name. */
  label: string;
  /** Each value with its label. */
  options: Record<Value, string>;
  value: Value;
  onChange(value: Value): void;
}

/** A choice between a few options, all in sight. */
export function Segmented<Value extends string>({ label, options, value, onChange }: SegmentedProps<Value>): ReactNode {
  return (
    <RadioGroup.Root
      aria-label={label}
      value={value}
      onValueChange={(next: Value) => onChange(next)}
      className="flex rounded-md bg-subtle p-0.5"
    >
      {Object.entries<string>(options).map(([option, text]) => (
        <RadioGroup.Item
          key={option}
          value={option}
          className="h-6 flex-1 whitespace-nowrap rounded px-2 font-medium text-muted text-xs hover:text-ink aria-checked:bg-surface aria-checked:text-ink aria-checked:shadow-xs"
        >
          {text}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
