import { z } from "zod";
import { isTextEncoding, type TextEncoding } from "@/core/formats/text-encodings";
import { nameSchema } from "@/core/projects/accounts";
import { vec3Schema } from "@/core/viewpoints/viewpoint";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { deleteModel, listModels, placeModel, updateModel } from "./models";
import { alignOnMap } from "./project-frame";
import { cancelUpload, dismissUpload, retryUpload } from "./uploads";

export const inModel = inProject.extend({ modelId: z.uuid() });

const changes = inModel.extend({
  name: nameSchema.optional(),
  discipline: nameSchema.nullish(),
  tint: z.int().min(0).max(0xffffff).nullish(),
});

const adjustment = z.object({ offset: vec3Schema, rotation: z.number(), scale: z.literal(1).default(1) });
const encoding = z.custom<TextEncoding>((name) => isTextEncoding(String(name)), "Snagline knows no such encoding.");

export const modelsRouter = router({
  list: procedure.input(inProject).query(({ ctx, input }) => listModels(ctx.caller, input.projectId)),
  update: procedure.input(changes).mutation(({ ctx, input }) => updateModel(ctx.caller, input)),
  place: procedure
    .input(inModel.extend({ adjustment: adjustment.nullable() }))
    .mutation(({ ctx, input }) => placeModel(ctx.caller, input)),
  alignOnMap: procedure.input(inProject).mutation(({ ctx, input }) => alignOnMap(ctx.caller, input.projectId)),
  cancel: procedure.input(inModel).mutation(({ ctx, input }) => cancelUpload(ctx.caller, input)),
  retry: procedure
    .input(inModel.extend({ encoding: encoding.optional() }))
    .mutation(({ ctx, input }) => retryUpload(ctx.caller, input)),
  dismiss: procedure.input(inModel).mutation(({ ctx, input }) => dismissUpload(ctx.caller, input)),
  delete: procedure.input(inModel).mutation(({ ctx, input }) => deleteModel(ctx.caller, input)),
});
