import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import { isAtLeast, type Role } from "@/core/projects/roles";
import type { Transaction } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** PostgreSQL answers an id of another form with an error, where we want "not found". */
export const isUuid = (text: string): boolean => UUID.test(text);

export async function findRole(tx: Transaction, projectId: string, userId: string): Promise<Role | undefined> {
  if (!isUuid(projectId)) return undefined;
  const membership = await tx.membership.findUnique({ where: { projectId_userId: { projectId, userId } } });
  return membership?.role;
}

/** Returns the caller's role. An outsider does not learn whether the project exists. In a transaction, pass it. */
export async function requireRole(
  caller: Caller,
  projectId: string,
  needed: Role,
  tx: Transaction = caller.db,
): Promise<Role> {
  const role = await findRole(tx, projectId, caller.user.id);
  if (!role) throw new UserError("not-found", message("server.notAMember"));
  if (!isAtLeast(role, needed)) {
    throw new UserError("forbidden", message("server.roleTooLow", { needed, role }));
  }
  return role;
}
