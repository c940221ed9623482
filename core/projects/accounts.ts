import { z } from "zod";

export const MIN_PASSWORD_LENGTH = 10;
export const MAX_PASSWORD_LENGTH = 128;

export const OIDC_PROVIDER = "oidc";

export const nameSchema = z.string().trim().min(1, "Enter a name.").max(200, "Use at most 200 characters.");

export const passwordSchema = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `Use at least ${MIN_PASSWORD_LENGTH} characters.`)
  .max(MAX_PASSWORD_LENGTH, `Use at most ${MAX_PASSWORD_LENGTH} characters.`);

export const newAccountSchema = z.object({
  name: nameSchema,
  email: z.string().trim().toLowerCase().pipe(z.email("Enter an e-mail address.").max(254)),
  password: passwordSchema,
});

export type NewAccount = z.infer<typeof newAccountSchema>;
