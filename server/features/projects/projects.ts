import type { Role } from "@/core/projects/roles";
import type { Transaction } from "@/server/platform/db/client";
import { defineEvent } from "@/server/platform/events";
import type { Caller } from "@/server/platform/services";
import { requireRole } from "./access";
import { announce } from "./announce";

export const PROJECT_CREATED = defineEvent<{ projectId: string }>("project-created");

export interface ProjectView {
  readonly id: string;
  readonly name: string;
  readonly isSample: boolean;
  readonly createdAt: Date;
  /** The caller's. */
  readonly role: Role;
  readonly modelCount: number;
  readonly memberCount: number;
}

async function findProjects({ db, user }: Caller, projectId?: string): Promise<ProjectView[]> {
  const memberships = await db.membership.findMany({
    where: { userId: user.id, projectId },
    include: { project: { include: { _count: { select: { models: true, memberships: true } } } } },
    orderBy: { project: { createdAt: "desc" } },
  });
  return memberships.map(({ role, project: { id, name, isSample, createdAt, _count } }) => ({
    ...{ id, name, isSample, createdAt, role },
    modelCount: _count.models,
    memberCount: _count.memberships,
  }));
}

export function listProjects(caller: Caller): Promise<ProjectView[]> {
  return findProjects(caller);
}

export async function getProject(caller: Caller, projectId: string): Promise<ProjectView> {
  await requireRole(caller, projectId, "viewer");
  return (await findProjects(caller, projectId))[0];
}

export async function insertProject(
  { user, events }: Caller,
  tx: Transaction,
  project: { name: string; isSample?: boolean },
): Promise<{ id: string }> {
  const { id } = await tx.project.create({
    data: { ...project, memberships: { create: { userId: user.id, role: "owner" } } },
  });
  await events.raise(tx, PROJECT_CREATED, { projectId: id });
  return { id };
}

/** Anyone with an account may, and becomes its owner. */
export function createProject(caller: Caller, name: string): Promise<{ id: string }> {
  return caller.db.$transaction((tx) => insertProject(caller, tx, { name }));
}

export async function renameProject(caller: Caller, projectId: string, name: string): Promise<void> {
  await requireRole(caller, projectId, "owner");
  await caller.db.$transaction(async (tx) => {
    await tx.project.update({ where: { id: projectId }, data: { name } });
    await announce(tx, projectId, { kind: "project" });
  });
}
