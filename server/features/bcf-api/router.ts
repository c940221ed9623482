import { z } from "zod";
import { createPersonalToken, listGrants, revokeGrant } from "@/server/features/accounts/api-tokens";
import { answerAuthorization, authorizationSchema, describeAuthorization } from "@/server/features/accounts/oauth";
import { clientRegistrationSchema, registerClient } from "@/server/features/accounts/oauth-clients";
import { procedure, router } from "@/server/platform/http/trpc";

const newTokenSchema = z.object({
  name: z.string().trim().min(1, "Give the token a name.").max(100, "Use at most 100 characters."),
  days: z.int().min(1).max(3650).nullable(),
});

/** The query of the consent page, as the app sent it. */
const askedSchema = z.record(z.string(), z.string()).transform((query) => authorizationSchema.parse(query));

/** What the account page and the consent page need. The API itself is plain HTTP. */
export const apiAccessRouter = router({
  list: procedure.query(({ ctx }) => listGrants(ctx.caller)),
  createToken: procedure.input(newTokenSchema).mutation(({ ctx, input }) => createPersonalToken(ctx.caller, input)),
  revoke: procedure.input(z.object({ id: z.uuid() })).mutation(({ ctx, input }) => revokeGrant(ctx.caller, input.id)),
  registerClient: procedure
    .input(clientRegistrationSchema)
    .mutation(({ ctx, input }) => registerClient(ctx.caller.db, input)),
  describeRequest: procedure.input(askedSchema).query(({ ctx, input }) => describeAuthorization(ctx.caller, input)),
  answerRequest: procedure
    .input(z.object({ asked: askedSchema, isAllowed: z.boolean() }))
    .mutation(({ ctx, input }) => answerAuthorization(ctx.caller, input.asked, input.isAllowed)),
});
