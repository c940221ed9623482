import { useMutation } from "@tanstack/react-query";
import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/shared/ui/button";
import { Notice } from "@/app/shared/ui/states";
import { readUrlParam } from "@/app/shared/ui/url-state";
import { signInThroughIssuer } from "./auth";

function explain(code: string | null): string | undefined {
  if (!code) return undefined;
  if (code === "email_not_found") return "Single sign-on gave no email address for you. Ask the administrator.";
  return code === "account_not_linked"
    ? "An account with your address has a password. Sign in with it, and link single sign-on under Account."
    : "Single sign-on did not succeed. Try again, or ask the administrator.";
}

export function SingleSignOn({ name, next }: { name: string; next: string }): ReactNode {
  const start = useMutation({ mutationFn: () => signInThroughIssuer(next) });
  return (
    <>
      <Notice tone="danger">{explain(readUrlParam("error"))}</Notice>
      <Button size="lg" icon={KeyRound} busy={start.isPending} onClick={() => start.mutate()}>
        Sign in with {name}
      </Button>
    </>
  );
}
