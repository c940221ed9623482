import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

interface FormProps extends Omit<ComponentProps<"form">, "onSubmit"> {
  /** `text` reads a control's value by its name. */
  onSubmit(text: (name: string) => string): void;
}

/** A column of uncontrolled fields, which keep what was typed when the server refuses it. */
export function Form({ onSubmit, className, ...rest }: FormProps): ReactNode {
  return (
    <form
      method="post"
      className={clsx("flex flex-col gap-4", className)}
      onSubmit={(event) => {
        event.preventDefault();
        // React bubbles events through portals: a dialog's form must not submit the form that opened it.
        event.stopPropagation();
        const data = new FormData(event.currentTarget);
        onSubmit((name) => String(data.get(name) ?? ""));
      }}
      {...rest}
    />
  );
}
