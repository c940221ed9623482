import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { countUnsentWork } from "@/app/features/offline/unsent-work";
import { ConfirmDialog } from "@/app/shared/ui/dialog";
import { formatCount } from "@/app/shared/ui/format";
import { signOut } from "./auth";

/** Signing out erases the user's unsent work, so it asks first. The caller renders `question`. */
export function useSignOut(userId: string, next?: string): { start(): void; question: ReactNode } {
  const [unsent, setUnsent] = useState(0);
  const leave = useMutation({ mutationFn: () => signOut(userId, next) });
  async function start(): Promise<void> {
    const count = await countUnsentWork(userId);
    if (count > 0) setUnsent(count);
    else leave.mutate();
  }
  const question = unsent > 0 && (
    <ConfirmDialog
      title="Erase what you have not sent?"
      description={`This browser holds ${formatCount(unsent, "unsent text")} of yours: comments, new issues or edits. Signing out erases them.`}
      action="Erase and sign out"
      busy={leave.isPending}
      onConfirm={() => leave.mutate()}
      onClose={() => setUnsent(0)}
    />
  );
  return { start, question };
}
