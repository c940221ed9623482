import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import { type ComponentProps, createContext, type InputEvent, type ReactNode, use, useId } from "react";

const CONTROL =
  "w-full min-w-0 rounded-md border border-line-strong bg-surface px-2.5 font-normal text-ink placeholder:text-muted disabled:opacity-60 aria-invalid:border-danger max-md:text-base";

type ControlLink = Pick<ComponentProps<"input">, "id" | "aria-describedby" | "aria-invalid">;
const FieldContext = createContext<ControlLink>({});

interface FieldProps {
  label: string;
  hint?: ReactNode;
  error?: string;
  className?: string;
  children: ReactNode;
}

/** Labels the Input, Textarea or Select inside it, and shows its error. */
export function Field({ label, hint, error, className, children }: FieldProps): ReactNode {
  const id = useId();
  const note = error ?? hint;
  const link = { id, "aria-describedby": note ? `${id}-note` : undefined, "aria-invalid": error ? true : undefined };
  return (
    <div className={clsx("flex min-w-0 flex-col gap-1", className)}>
      <label htmlFor={id} className="font-medium text-xs">
        {label}
      </label>
      <FieldContext value={link}>{children}</FieldContext>
      {note && (
        <p
          id={`${id}-note`}
          role={error ? "alert" : undefined}
          className={clsx("text-xs", error ? "text-danger" : "text-muted")}
        >
          {note}
        </p>
      )}
    </div>
  );
}

/** A number field drops a comma where the browser's language has none, and "0,5" would become 5. */
function typePointForComma(event: InputEvent<HTMLInputElement>): void {
  if (!event.data?.includes(",")) return;
  event.preventDefault();
  // The only way to insert at the caret of a number field. Where a point follows, the commas group thousands.
  const text = /,.*\./.test(event.data)
    ? event.data.replaceAll(",", "")
    : event.data.replaceAll(".", "").replace(",", ".");
  document.execCommand("insertText", false, text);
}

export function Input({ className, ...rest }: ComponentProps<"input">): ReactNode {
  const onBeforeInput = rest.type === "number" ? typePointForComma : undefined;
  return (
    <input {...use(FieldContext)} onBeforeInput={onBeforeInput} className={clsx(CONTROL, "h-8", className)} {...rest} />
  );
}

export function Textarea({ className, ...rest }: ComponentProps<"textarea">): ReactNode {
  return <textarea {...use(FieldContext)} rows={3} className={clsx(CONTROL, "py-1.5", className)} {...rest} />;
}

/** The browser's own select, which phones and screen readers handle best. `className` sizes its box. */
export function Select({ className, ...rest }: ComponentProps<"select">): ReactNode {
  return (
    <span className={clsx("relative flex min-w-0 items-center", className)}>
      <select {...use(FieldContext)} className={clsx(CONTROL, "h-8 appearance-none truncate pr-7")} {...rest} />
      <ChevronDown className="pointer-events-none absolute right-2 size-3.5 text-muted" />
    </span>
  );
}

/** Without a `label`, give it an `aria-label`. */
export function Checkbox({ label, className, ...rest }: ComponentProps<"input"> & { label?: ReactNode }): ReactNode {
  return (
    <label className={clsx("inline-flex items-center gap-2", className)}>
      <input type="checkbox" className="size-4 shrink-0 accent-accent focus-visible:outline-offset-2" {...rest} />
      {label}
    </label>
  );
}
