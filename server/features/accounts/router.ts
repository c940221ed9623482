import { z } from "zod";
import { newAccountSchema } from "@/core/projects/accounts";
import { procedure, publicProcedure, router } from "@/server/platform/http/trpc";
import { readSignInMethods } from "./accounts";
import { needsSetUp, setUp } from "./set-up";

export const accountRouter = router({
  state: publicProcedure.query(async ({ ctx }) => {
    const isNew = !ctx.caller && (await needsSetUp(ctx.services));
    const { oidc, smtp } = ctx.services.config;
    return {
      user: ctx.caller?.user ?? null,
      needsSetUp: isNew,
      needsToken: isNew && !ctx.isLocal,
      singleSignOn: oidc?.name ?? null,
      sendsMail: Boolean(smtp),
    };
  }),
  signInMethods: procedure.query(({ ctx }) => readSignInMethods(ctx.caller)),
  setUp: publicProcedure
    .input(newAccountSchema.extend({ token: z.string().trim().max(200).optional() }))
    .mutation(({ ctx, input }) => setUp(ctx.services, input, ctx.isLocal)),
});
