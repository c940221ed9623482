import type { ContentfulStatusCode } from "hono/utils/http-status";
import { ZodError } from "zod";
import { type ErrorKind, UserError } from "@/core/errors";
import { inEnglish, message } from "@/core/messages/message";
import { wordSchemaErrors } from "@/core/schema-errors";

// Whatever `toUserError` finds in a schema's error is shown as it is.
wordSchemaErrors();

export const STATUS_OF: Record<ErrorKind, ContentfulStatusCode> = {
  invalid: 400,
  "signed-out": 401,
  forbidden: 403,
  "not-found": 404,
  conflict: 409,
  "too-large": 413,
  unavailable: 503,
};

export const FAULT = message("server.fault");
export const FAULT_MESSAGE = inEnglish(FAULT);

/** What the user may be told about an error. Undefined for a fault of ours. */
export function toUserError(error: unknown): UserError | undefined {
  if (error instanceof UserError) return error;
  if (error instanceof ZodError) {
    const [{ message: text, path }] = error.issues;
    return new UserError("invalid", text, path.join(".") || undefined);
  }
  if (!(error instanceof Error)) return undefined;
  if (/ENOSPC|No space left on device/.test(error.message)) {
    return new UserError("unavailable", message("server.diskFull"));
  }
  if (/invalid byte sequence.*0x00|unsupported Unicode escape/.test(error.message)) {
    return new UserError("invalid", message("server.nullCharacter"));
  }
  return toUserError(error.cause);
}
