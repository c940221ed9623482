import { ChevronRight } from "lucide-react";
import { createContext, type ReactNode, use } from "react";
import { Field, Input, Textarea } from "@/app/shared/ui/field";

/** Messages by the path of their field. */
export const FaultsContext = createContext<ReadonlyMap<string, string>>(new Map());

export interface PartProps<Value> {
  /** Where the value stands in the IDS: "specifications.0". */
  path: string;
  value: Value;
  onChange(value: Value): void;
}

export function Fault({ path, id }: { path: string; id?: string }): ReactNode {
  const fault = use(FaultsContext).get(path);
  return (
    fault && (
      <p id={id} role="alert" tabIndex={-1} data-fault className="wrap-anywhere text-danger text-xs outline-none">
        {fault}
      </p>
    )
  );
}

interface TextFieldProps extends Omit<PartProps<string>, "value"> {
  value: string | undefined;
  label: string;
  type?: "long" | "date";
  placeholder?: string;
}

export function TextField({ path, value = "", onChange, label, type, placeholder }: TextFieldProps): ReactNode {
  const control = {
    value,
    placeholder,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  return (
    <Field label={label} error={use(FaultsContext).get(path)}>
      {type === "long" ? <Textarea rows={2} {...control} /> : <Input type={type} {...control} />}
    </Field>
  );
}

/** Fields that most people leave empty. */
export function More({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <details className="[&[open]>summary>svg]:rotate-90">
      <summary className="flex w-fit cursor-pointer list-none items-center gap-1 rounded text-muted text-xs hover:text-ink">
        <ChevronRight className="size-3.5" />
        {label}
      </summary>
      <div className="mt-2 grid gap-3 sm:grid-cols-2">{children}</div>
    </details>
  );
}
