import type { ReactNode } from "react";
import { Field, Input } from "@/app/shared/ui/field";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "@/core/projects/accounts";

export function NewPasswordField(): ReactNode {
  return (
    <Field label="New password" hint={`At least ${MIN_PASSWORD_LENGTH} characters.`}>
      <Input
        name="password"
        type="password"
        autoComplete="new-password"
        minLength={MIN_PASSWORD_LENGTH}
        maxLength={MAX_PASSWORD_LENGTH}
        required
      />
    </Field>
  );
}
