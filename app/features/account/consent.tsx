"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { trpc } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { Loaded, Notice } from "@/app/shared/ui/states";
import { EntryPage, EntryTitle } from "./entry-page";

function describeDestination(redirectUrl: string): string {
  const { protocol, host } = new URL(redirectUrl);
  return protocol === "https:" ? host : "a program on this computer";
}

/** OAuth2's authorization page. A visitor who is signed out is sent to sign in, and comes back. */
export function Consent(): ReactNode {
  const asked = Object.fromEntries(useSearchParams());
  const user = useQuery(trpc.account.state.queryOptions()).data?.user;
  const request = useQuery(trpc.apiAccess.describeRequest.queryOptions(asked));
  const answer = useMutation(
    trpc.apiAccess.answerRequest.mutationOptions({ onSuccess: (url) => window.location.assign(url) }),
  );
  return (
    <EntryPage>
      <Loaded query={request}>
        {({ name, redirectUrl }) => (
          <>
            <EntryTitle title={`Let ${name} use Snagline?`}>
              It will read and change issues in your projects as {user?.email ?? "you"}, as far as your roles allow. You
              can revoke this on your account page.
            </EntryTitle>
            {answer.isSuccess ? (
              <Notice>You can go back to {name} now.</Notice>
            ) : (
              <>
                <Notice tone="warning">
                  The access goes to {describeDestination(redirectUrl)}. The app chose its own name, so allow it only if
                  you have just asked it to connect.
                </Notice>
                <div className="flex justify-end gap-2">
                  <Button disabled={answer.isPending} onClick={() => answer.mutate({ asked, isAllowed: false })}>
                    Deny
                  </Button>
                  <Button
                    variant="primary"
                    busy={answer.isPending}
                    onClick={() => answer.mutate({ asked, isAllowed: true })}
                  >
                    Allow
                  </Button>
                </div>
              </>
            )}
          </>
        )}
      </Loaded>
    </EntryPage>
  );
}
