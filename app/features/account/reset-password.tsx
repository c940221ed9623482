"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Loaded, Notice } from "@/app/shared/ui/states";
import { readUrlParam } from "@/app/shared/ui/url-state";
import { requestPasswordReset, resetPassword } from "./auth";
import { EntryPage, EntryTitle } from "./entry-page";
import { NewPasswordField } from "./new-password-field";

function AskForLink(): ReactNode {
  const ask = useMutation({ ...INLINE_ERRORS, mutationFn: requestPasswordReset });
  if (ask.isSuccess) {
    return <EntryTitle title="Check your mail">If {ask.variables} has an account, a link is on its way.</EntryTitle>;
  }
  return (
    <Form onSubmit={(text) => ask.mutate(text("email"))}>
      <EntryTitle title="Reset your password">We send you a link that works for an hour.</EntryTitle>
      <Field label="Email">
        <Input name="email" type="email" autoComplete="username" required autoFocus />
      </Field>
      <Notice tone="danger">{formError(ask.error)}</Notice>
      <Button type="submit" variant="primary" size="lg" busy={ask.isPending}>
        Send the link
      </Button>
    </Form>
  );
}

function ChoosePassword({ token }: { token: string }): ReactNode {
  const choose = useMutation({ ...INLINE_ERRORS, mutationFn: (password: string) => resetPassword(token, password) });
  if (choose.isSuccess) return <EntryTitle title="Your password is changed">You can sign in with it now.</EntryTitle>;
  return (
    <Form onSubmit={(text) => choose.mutate(text("password"))}>
      <EntryTitle title="Choose a new password">It signs you out everywhere else.</EntryTitle>
      <NewPasswordField />
      <Notice tone="danger">{formError(choose.error)}</Notice>
      <Button type="submit" variant="primary" size="lg" busy={choose.isPending}>
        Change the password
      </Button>
    </Form>
  );
}

export function ResetPassword(): ReactNode {
  const state = useQuery(trpc.account.state.queryOptions());
  return (
    <EntryPage>
      <Loaded query={state}>
        {({ sendsMail }) => {
          const token = readUrlParam("token");
          if (token) return <ChoosePassword token={token} />;
          if (sendsMail) return <AskForLink />;
          return (
            <EntryTitle title="Reset your password">
              This server sends no mail. Its administrator can give you a new password.
            </EntryTitle>
          );
        }}
      </Loaded>
      <Link href="/sign-in" className="text-center text-accent underline">
        Sign in
      </Link>
    </EntryPage>
  );
}
