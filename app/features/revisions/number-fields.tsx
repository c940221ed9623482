import { type ComponentProps, type ReactNode, useState } from "react";
import { Field, Input } from "@/app/shared/ui/field";
import { AXIS_NAMES } from "@/core/edits/motion";
import type { Vec3 } from "@/core/geometry/frames";

interface NumberFieldProps extends Pick<ComponentProps<"input">, "min" | "max"> {
  label: string;
  value: number;
  onChange(value: number): void;
}

/** Follows a handle's drag, and keeps what is half typed, such as "-" or "1.", as it is. */
export function NumberField({ label, value, onChange, ...range }: NumberFieldProps): ReactNode {
  const [typed, setTyped] = useState({ text: String(value), value });
  return (
    <Field label={label} className="flex-1">
      <Input
        type="number"
        step="any"
        required
        {...range}
        className="px-1.5! tabular-nums [appearance:textfield] [&::-webkit-inner-spin-button]:hidden"
        value={typed.value === value ? typed.text : String(value)}
        onChange={({ target }) => {
          const next = Number.isFinite(target.valueAsNumber) ? target.valueAsNumber : value;
          setTyped({ text: target.value, value: next });
          onChange(next);
        }}
      />
    </Field>
  );
}

interface VectorFieldsProps extends Omit<NumberFieldProps, "label" | "value" | "onChange"> {
  labels?: readonly string[];
  value: Vec3;
  onChange(value: Vec3): void;
}

/** Three lengths in metres. */
export function VectorFields({ labels = AXIS_NAMES, value, onChange, ...range }: VectorFieldsProps): ReactNode {
  function change(axis: number, metres: number): void {
    const [x, y, z] = value.with(axis, metres);
    onChange([x, y, z]);
  }
  return (
    <div className="flex gap-2">
      {labels.map((label, axis) => (
        <NumberField
          key={label}
          label={`${label} (m)`}
          value={value[axis]}
          onChange={(metres) => change(axis, metres)}
          {...range}
        />
      ))}
    </div>
  );
}
