import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { INLINE_ERRORS } from "@/app/shared/api/client";
import { fieldError, formError } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import { MIN_PASSWORD_LENGTH, type NewAccount } from "@/core/projects/accounts";
import { signIn } from "./auth";

type Entered = NewAccount & { token: string };

interface NewAccountFormProps {
  submitLabel: string;
  asksForToken?: boolean;
  /** Makes the account. */
  create(entered: Entered): Promise<unknown>;
  /** Where to go once signed in. */
  next: string;
}

export function NewAccountForm({ submitLabel, asksForToken, create, next }: NewAccountFormProps): ReactNode {
  const { mutate, error, isPending, isSuccess } = useMutation({
    ...INLINE_ERRORS,
    async mutationFn(entered: Entered): Promise<void> {
      await create(entered);
      await signIn({ email: entered.email, password: entered.password }, next);
    },
  });
  return (
    <Form
      onSubmit={(text) =>
        mutate({ name: text("name"), email: text("email"), password: text("password"), token: text("token") })
      }
    >
      <Field label="Name" error={fieldError(error, "name")}>
        <Input name="name" autoComplete="name" required autoFocus />
      </Field>
      <Field label="Email" error={fieldError(error, "email")}>
        <Input name="email" type="email" autoComplete="username" required />
      </Field>
      <Field
        label="Password"
        hint={`At least ${MIN_PASSWORD_LENGTH} characters.`}
        error={fieldError(error, "password")}
      >
        <Input name="password" type="password" autoComplete="new-password" required />
      </Field>
      {asksForToken && (
        <Field label="Set-up token" hint="The server printed it in its terminal." error={fieldError(error, "token")}>
          <Input name="token" autoComplete="off" spellCheck={false} required />
        </Field>
      )}
      <Notice tone="danger">
        {formError(error, ["name", "email", "password", ...(asksForToken ? ["token"] : [])])}
      </Notice>
      <Button type="submit" variant="primary" size="lg" busy={isPending || isSuccess}>
        {submitLabel}
      </Button>
    </Form>
  );
}
