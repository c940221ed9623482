"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { LogOut, UserMinus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useHasRole, useProjectId, useWorkspace } from "@/app/features/project/store";
import { ProjectPage } from "@/app/features/project-frame/project-page";
import { type Outputs, refresh, trpc } from "@/app/shared/api/client";
import { Avatar } from "@/app/shared/ui/avatar";
import { Badge } from "@/app/shared/ui/badge";
import { IconButton } from "@/app/shared/ui/button";
import { Card } from "@/app/shared/ui/card";
import { ConfirmDialog } from "@/app/shared/ui/dialog";
import { Select } from "@/app/shared/ui/field";
import { capitalize } from "@/app/shared/ui/format";
import { Loaded } from "@/app/shared/ui/states";
import { ROLE_DESCRIPTIONS, type Role } from "@/core/projects/roles";
import { Invitations } from "./invitations";
import { RoleOptions, toRole } from "./role-options";

type Member = Outputs["members"]["list"][number];

const refreshMembers = (): Promise<unknown> =>
  Promise.all([trpc.members, trpc.invitations, trpc.projects].map(refresh));

function RemoveDialog({ member, isSelf, onClose }: { member: Member; isSelf: boolean; onClose(): void }): ReactNode {
  const projectId = useProjectId();
  const remove = useMutation(
    trpc.members.remove.mutationOptions({
      onSuccess: () => (isSelf ? window.location.assign("/") : refreshMembers()),
      onSettled: onClose,
    }),
  );
  return (
    <ConfirmDialog
      title={isSelf ? "Leave this project?" : `Remove ${member.name}?`}
      description={`Access ends at once${isSelf ? "" : ", and the link that they joined by is revoked"}. Issues and comments stay, under their author’s name.`}
      action={isSelf ? "Leave" : "Remove"}
      busy={remove.isPending}
      onConfirm={() => remove.mutate({ projectId, userId: member.userId })}
      onClose={onClose}
    />
  );
}

function MemberRow({ member }: { member: Member }): ReactNode {
  const { userId, name, email, role } = member;
  const projectId = useProjectId();
  const isOwner = useHasRole("owner");
  const isSelf = useWorkspace((state) => state.user.id === userId);
  const [isRemoving, setRemoving] = useState(false);
  const setRole = useMutation(trpc.members.setRole.mutationOptions({ onSettled: refreshMembers }));
  const [asked, setAsked] = useState<Role>();
  // An arrow key is enough to change a select, and an owner who steps down cannot undo it.
  const choose = (chosen: Role): void =>
    role === "owner" || chosen === "owner" ? setAsked(chosen) : setRole.mutate({ projectId, userId, role: chosen });
  return (
    <li className="flex items-center gap-2 py-2.5 sm:gap-3">
      <Avatar id={userId} name={name} />
      <div className="min-w-0 flex-1 *:truncate">
        <p className="font-medium">
          {name} {isSelf && <span className="font-normal text-muted">(you)</span>}
        </p>
        <p className="text-muted text-xs">{email}</p>
      </div>
      {isOwner ? (
        <Select
          aria-label={`Role of ${name}`}
          value={setRole.isPending ? setRole.variables.role : role}
          onChange={(event) => choose(toRole(event.target.value))}
        >
          <RoleOptions />
        </Select>
      ) : (
        <Badge>{capitalize(role)}</Badge>
      )}
      {isOwner || isSelf ? (
        <IconButton
          icon={isSelf ? LogOut : UserMinus}
          label={isSelf ? "Leave the project" : `Remove ${name}`}
          onClick={() => setRemoving(true)}
        />
      ) : (
        <span className="w-8" />
      )}
      {asked && (
        <ConfirmDialog
          title={`Give ${isSelf ? "yourself" : name} the ${asked} role?`}
          description={`This role ${ROLE_DESCRIPTIONS[asked].toLowerCase()}.`}
          action="Change role"
          busy={setRole.isPending}
          onConfirm={() => setRole.mutate({ projectId, userId, role: asked }, { onSettled: () => setAsked(undefined) })}
          onClose={() => setAsked(undefined)}
        />
      )}
      {isRemoving && <RemoveDialog member={member} isSelf={isSelf} onClose={() => setRemoving(false)} />}
    </li>
  );
}

export function MembersPage(): ReactNode {
  const members = useQuery(trpc.members.list.queryOptions({ projectId: useProjectId() }));
  const isOwner = useHasRole("owner");
  return (
    <ProjectPage title="Members">
      {isOwner && <Invitations />}
      <Card
        title="In this project"
        description="Each role may do all that the ones before it may: viewer, commenter, editor, owner."
      >
        <Loaded query={members}>
          {(data) => (
            <ul className="-my-2 divide-y">
              {data.map((member) => (
                <MemberRow key={member.userId} member={member} />
              ))}
            </ul>
          )}
        </Loaded>
      </Card>
    </ProjectPage>
  );
}
