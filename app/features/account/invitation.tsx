"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { MailX } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ProjectsLink } from "@/app/features/project/projects-link";
import type { User } from "@/app/features/project/store";
import { api, trpc } from "@/app/shared/api/client";
import { errorMessage, errorStatus } from "@/app/shared/api/errors";
import { signInUrl } from "@/app/shared/api/sign-in-url";
import { Button } from "@/app/shared/ui/button";
import { EmptyState, Loaded } from "@/app/shared/ui/states";
import { ROLE_DESCRIPTIONS } from "@/core/projects/roles";
import { EntryPage, EntryTitle } from "./entry-page";
import { NewAccountForm } from "./new-account-form";
import { useSignOut } from "./use-sign-out";

function Accept({ token, user }: { token: string; user: User }): ReactNode {
  const router = useRouter();
  const accept = useMutation(
    trpc.invitations.accept.mutationOptions({ onSuccess: ({ projectId }) => router.replace(`/projects/${projectId}`) }),
  );
  const signOut = useSignOut(user.id, window.location.pathname);
  return (
    <div className="flex flex-col gap-2">
      <Button
        variant="primary"
        size="lg"
        busy={accept.isPending || accept.isSuccess}
        onClick={() => accept.mutate({ token })}
      >
        <span className="truncate">Join as {user.name}</span>
      </Button>
      <Button variant="ghost" onClick={signOut.start}>
        Use another account
      </Button>
      {signOut.question}
    </div>
  );
}

function Register({ token, projectId }: { token: string; projectId: string }): ReactNode {
  return (
    <>
      <NewAccountForm
        submitLabel="Create account and join"
        create={(entered) => api.invitations.register.mutate({ ...entered, token })}
        next={`/projects/${projectId}`}
      />
      <p className="text-center text-muted">
        Have an account?{" "}
        <Link href={signInUrl()} className="text-accent underline">
          Sign in
        </Link>
      </p>
    </>
  );
}

export function Invitation({ token }: { token: string }): ReactNode {
  const account = useQuery(trpc.account.state.queryOptions());
  const preview = useQuery(trpc.invitations.preview.queryOptions({ token }));
  if (errorStatus(preview.error) === 404) {
    return (
      <EntryPage>
        <EmptyState icon={MailX} title="This link does not work" action={<ProjectsLink />}>
          {errorMessage(preview.error)}
        </EmptyState>
      </EntryPage>
    );
  }
  return (
    <EntryPage>
      <Loaded query={preview}>
        {({ projectId, projectName, role, invitedBy }) => (
          <>
            <EntryTitle title={`Join ${projectName}`}>
              {invitedBy} invites you with the {role} role, which {ROLE_DESCRIPTIONS[role].toLowerCase()}.
            </EntryTitle>
            <Loaded query={account}>
              {({ user }) =>
                user ? <Accept token={token} user={user} /> : <Register token={token} projectId={projectId} />
              }
            </Loaded>
          </>
        )}
      </Loaded>
    </EntryPage>
  );
}
