import { z } from "zod";
import { nameSchema, newAccountSchema } from "@/core/projects/accounts";
import { ROLES } from "@/core/projects/roles";
import { inProject, procedure, publicProcedure, router } from "@/server/platform/http/trpc";
import { deleteProject } from "./delete-project";
import {
  acceptInvitation,
  createInvitation,
  listInvitations,
  previewInvitation,
  registerByInvitation,
  revokeInvitation,
} from "./invitations";
import { listMembers, removeMember, setRole } from "./members";
import { createProject, getProject, listProjects, renameProject } from "./projects";

export const projectsRouter = router({
  list: procedure.query(({ ctx }) => listProjects(ctx.caller)),
  get: procedure.input(inProject).query(({ ctx, input }) => getProject(ctx.caller, input.projectId)),
  create: procedure
    .input(z.object({ name: nameSchema }))
    .mutation(({ ctx, input }) => createProject(ctx.caller, input.name)),
  rename: procedure
    .input(inProject.extend({ name: nameSchema }))
    .mutation(({ ctx, input }) => renameProject(ctx.caller, input.projectId, input.name)),
  delete: procedure.input(inProject).mutation(({ ctx, input }) => deleteProject(ctx.caller, input.projectId)),
});

const member = inProject.extend({ userId: z.string().max(100) });

export const membersRouter = router({
  list: procedure.input(inProject).query(({ ctx, input }) => listMembers(ctx.caller, input.projectId)),
  setRole: procedure
    .input(member.extend({ role: z.enum(ROLES) }))
    .mutation(({ ctx, input }) => setRole(ctx.caller, input)),
  remove: procedure.input(member).mutation(({ ctx, input }) => removeMember(ctx.caller, input)),
});

const withToken = z.object({ token: z.string().max(200) });

export const invitationsRouter = router({
  create: procedure
    .input(inProject.extend({ role: z.enum(ROLES), days: z.int().min(1).max(90).default(14) }))
    .mutation(({ ctx, input }) => createInvitation(ctx.caller, input)),
  list: procedure.input(inProject).query(({ ctx, input }) => listInvitations(ctx.caller, input.projectId)),
  revoke: procedure
    .input(inProject.extend({ invitationId: z.uuid() }))
    .mutation(({ ctx, input }) => revokeInvitation(ctx.caller, input.projectId, input.invitationId)),
  preview: publicProcedure.input(withToken).query(({ ctx, input }) => previewInvitation(ctx.services.db, input.token)),
  accept: procedure.input(withToken).mutation(({ ctx, input }) => acceptInvitation(ctx.caller, input.token)),
  register: publicProcedure
    .input(newAccountSchema.extend(withToken.shape))
    .mutation(({ ctx, input }) => registerByInvitation(ctx.services, input)),
});
