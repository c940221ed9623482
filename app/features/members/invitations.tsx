import { useMutation, useQuery } from "@tanstack/react-query";
import { Copy, Link2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useProjectId } from "@/app/features/project/store";
import { refresh, trpc } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { Card } from "@/app/shared/ui/card";
import { copyText } from "@/app/shared/ui/clipboard";
import { Field, Input, Select } from "@/app/shared/ui/field";
import { capitalize, formatDate } from "@/app/shared/ui/format";
import { Loaded } from "@/app/shared/ui/states";
import { ROLE_DESCRIPTIONS, type Role } from "@/core/projects/roles";
import { RoleOptions, toRole } from "./role-options";

const refreshing = { onSuccess: (): Promise<void> => refresh(trpc.invitations) };

function NewLink({ token }: { token: string }): ReactNode {
  const link = `${window.location.origin}/invite/${token}`;
  return (
    <Field
      label="Invitation link"
      hint="Copy it now: it is shown only this once."
      className="rounded-lg bg-accent-soft p-3"
    >
      <div className="flex gap-2">
        <Input readOnly autoFocus value={link} onFocus={(event) => event.target.select()} />
        <Button icon={Copy} onClick={() => copyText(link, "Copied the link")}>
          Copy
        </Button>
      </div>
    </Field>
  );
}

export function Invitations(): ReactNode {
  const projectId = useProjectId();
  const [role, setRole] = useState<Role>("commenter");
  const invitations = useQuery(trpc.invitations.list.queryOptions({ projectId }));
  const create = useMutation(trpc.invitations.create.mutationOptions(refreshing));
  const revoke = useMutation(trpc.invitations.revoke.mutationOptions(refreshing));
  const created = invitations.data?.some(({ id }) => id === create.data?.id) ? create.data : undefined;
  return (
    <Card
      title="Invite people"
      description="Anyone who has a link can join in its role, until it expires or you revoke it."
    >
      <Field label="Role" hint={`${ROLE_DESCRIPTIONS[role]}.`}>
        <div className="flex gap-2">
          <Select className="w-40" value={role} onChange={(event) => setRole(toRole(event.target.value))}>
            <RoleOptions />
          </Select>
          <Button
            variant="primary"
            icon={Link2}
            busy={create.isPending}
            onClick={() => create.mutate({ projectId, role })}
          >
            Create link
          </Button>
        </div>
      </Field>
      {created && <NewLink key={created.id} token={created.token} />}
      <Loaded query={invitations}>
        {(data) => (
          <ul aria-label="Open invitations" className="-mb-2 divide-y border-t empty:hidden">
            {data.map((invitation) => (
              <li key={invitation.id} className="flex items-center gap-3 py-2.5">
                <Link2 className="text-muted" />
                <div className="min-w-0 flex-1">
                  <p className="font-medium">{capitalize(invitation.role)} link</p>
                  <p className="text-muted text-xs">
                    By {invitation.invitedBy} · expires {formatDate(invitation.expiresAt)}
                  </p>
                </div>
                <Button size="sm" onClick={() => revoke.mutate({ projectId, invitationId: invitation.id })}>
                  Revoke
                </Button>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
