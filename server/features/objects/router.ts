import { z } from "zod";
import { objectRefSchema } from "@/core/models/object-ref-schema";
import { MAX_SEARCH_HITS, MAX_SEARCH_LENGTH } from "@/core/objects/search-query";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { readProperties } from "./properties";
import { listFields, listValues, searchObjects } from "./search";

const search = inProject.extend({
  text: z.string().max(MAX_SEARCH_LENGTH, `Search for at most ${MAX_SEARCH_LENGTH} characters.`),
  limit: z.int().min(1).max(MAX_SEARCH_HITS).default(50),
});
const values = inProject.extend({ field: z.string().max(2000), revisionIds: z.array(z.uuid()).max(10_000).optional() });

export const objectsRouter = router({
  properties: procedure
    .input(inProject.extend({ revisionId: z.uuid(), key: objectRefSchema.shape.key }))
    .query(({ ctx, input }) => readProperties(ctx.caller, input)),
  search: procedure.input(search).query(({ ctx, input }) => searchObjects(ctx.caller, input)),
  fields: procedure.input(inProject).query(({ ctx, input }) => listFields(ctx.caller, input)),
  values: procedure.input(values).query(({ ctx, input }) => listValues(ctx.caller, input)),
});
