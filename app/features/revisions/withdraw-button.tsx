import { useMutation } from "@tanstack/react-query";
import { Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useProjectId } from "@/app/features/project/store";
import type { Revision } from "@/app/features/view/shown-models";
import { refresh, trpc } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { ConfirmDialog } from "@/app/shared/ui/dialog";

export function WithdrawButton({ revision: { id, number } }: { revision: Revision }): ReactNode {
  const projectId = useProjectId();
  const [isAsking, setAsking] = useState(false);
  const withdraw = useMutation(
    trpc.revisions.withdraw.mutationOptions({
      onSuccess: () => refresh(trpc.models.list),
      onSettled: () => setAsking(false),
    }),
  );
  return (
    <>
      <Button size="sm" icon={Undo2} className="mt-1 self-start" onClick={() => setAsking(true)}>
        Withdraw
      </Button>
      {isAsking && (
        <ConfirmDialog
          title={`Withdraw revision ${number}?`}
          description={`Revision ${number - 1} is published again, with its edits, and the pins of issues go back. Revision ${number} stays in the history.`}
          action="Withdraw"
          busy={withdraw.isPending}
          onConfirm={() => withdraw.mutate({ projectId, revisionId: id })}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
