"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { Card } from "@/app/shared/ui/card";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Loaded, Notice } from "@/app/shared/ui/states";
import { ApiAccessCard } from "./api-access";
import { changePassword, linkIssuer } from "./auth";
import { HomePage } from "./home-page";
import { NewPasswordField } from "./new-password-field";

function PasswordCard(): ReactNode {
  const change = useMutation({
    ...INLINE_ERRORS,
    mutationFn: ({ current, next }: { current: string; next: string }) => changePassword(current, next),
  });
  return (
    <Card title="Password" description="Changing it signs you out everywhere else.">
      <Form
        className="max-w-sm"
        onSubmit={(text) => change.mutate({ current: text("current"), next: text("password") })}
      >
        <Field label="Current password">
          <Input name="current" type="password" autoComplete="current-password" required />
        </Field>
        <NewPasswordField />
        <Notice tone="danger">{formError(change.error)}</Notice>
        <Notice>{change.isSuccess && "Your password is changed."}</Notice>
        <Button type="submit" className="self-start" busy={change.isPending}>
          Change the password
        </Button>
      </Form>
    </Card>
  );
}

function IssuerCard({ name, isLinked }: { name: string; isLinked: boolean }): ReactNode {
  const link = useMutation({ mutationFn: linkIssuer });
  return (
    <Card
      title="Single sign-on"
      description={isLinked ? `You can sign in with ${name}.` : `Sign in with ${name} in future.`}
    >
      {!isLinked && (
        <Button className="self-start" busy={link.isPending} onClick={() => link.mutate()}>
          Link {name}
        </Button>
      )}
    </Card>
  );
}

export function AccountSettings(): ReactNode {
  const issuer = useQuery(trpc.account.state.queryOptions()).data?.singleSignOn;
  const methods = useQuery(trpc.account.signInMethods.queryOptions());
  return (
    <HomePage title="Account">
      <Loaded query={methods}>
        {({ hasPassword, hasIssuer }) => (
          <>
            {hasPassword && <PasswordCard />}
            {issuer && <IssuerCard name={issuer} isLinked={hasIssuer} />}
          </>
        )}
      </Loaded>
      <ApiAccessCard />
    </HomePage>
  );
}
