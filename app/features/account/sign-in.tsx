"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useEffect } from "react";
import { api, INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Loaded, LoadingState, Notice } from "@/app/shared/ui/states";
import { readUrlParam } from "@/app/shared/ui/url-state";
import { signIn } from "./auth";
import { EntryPage, EntryTitle } from "./entry-page";
import { NewAccountForm } from "./new-account-form";
import { ownUrl } from "./own-url";
import { SingleSignOn } from "./single-sign-on";

const nextUrl = (): string => ownUrl(readUrlParam("next"), window.location.origin);

function SignInForm({ singleSignOn }: { singleSignOn: string | null }): ReactNode {
  const { mutate, error, isPending, isSuccess } = useMutation({
    ...INLINE_ERRORS,
    mutationFn: (credentials: { email: string; password: string }) => signIn(credentials, nextUrl()),
  });
  return (
    <>
      <EntryTitle title="Sign in">No account yet? Ask a project’s owner for an invitation link.</EntryTitle>
      <Form onSubmit={(text) => mutate({ email: text("email"), password: text("password") })}>
        <Field label="Email">
          <Input name="email" type="email" autoComplete="username" required autoFocus />
        </Field>
        <Field label="Password">
          <Input name="password" type="password" autoComplete="current-password" required />
        </Field>
        <Notice tone="danger">{formError(error)}</Notice>
        <Button type="submit" variant="primary" size="lg" busy={isPending || isSuccess}>
          Sign in
        </Button>
      </Form>
      {singleSignOn && <SingleSignOn name={singleSignOn} next={nextUrl()} />}
      <Link href="/reset-password" className="text-center text-muted underline">
        Forgot your password?
      </Link>
    </>
  );
}

function SetUpForm({ needsToken }: { needsToken: boolean }): ReactNode {
  return (
    <>
      <EntryTitle title="Create the first account">
        It is the administrator of this server. Others join by invitation.
      </EntryTitle>
      <NewAccountForm
        submitLabel="Create account"
        asksForToken={needsToken}
        create={(entered) => api.account.setUp.mutate(entered)}
        next="/"
      />
    </>
  );
}

function MoveOn(): ReactNode {
  useEffect(() => window.location.replace(nextUrl()), []);
  return <LoadingState />;
}

/** On a new server, it makes the first account instead. */
export function SignIn(): ReactNode {
  const state = useQuery(trpc.account.state.queryOptions());
  return (
    <EntryPage>
      <Loaded query={state}>
        {({ user, needsSetUp, needsToken, singleSignOn }) => {
          if (user) return <MoveOn />;
          return needsSetUp ? <SetUpForm needsToken={needsToken} /> : <SignInForm singleSignOn={singleSignOn} />;
        }}
      </Loaded>
    </EntryPage>
  );
}
