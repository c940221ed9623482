import { isTRPCClientError } from "@trpc/client";
import { messageOf } from "@/core/errors";
import type { AppRouter } from "@/server/assembly/router";

export const UNREACHABLE = "The server cannot be reached. Check your connection and try again.";

/** The HTTP status of a refused call; undefined when no answer came. */
export function errorStatus(error: unknown): number | undefined {
  return isTRPCClientError<AppRouter>(error) ? error.data?.httpStatus : undefined;
}

export function errorMessage(error: unknown): string {
  const isUnanswered = isTRPCClientError(error) && errorStatus(error) === undefined;
  return isUnanswered ? UNREACHABLE : messageOf(error);
}

function fieldOf(error: unknown): string | undefined {
  return isTRPCClientError<AppRouter>(error) ? error.data?.field : undefined;
}

/** The message for `<Field error>`, if the error is about that field. */
export function fieldError(error: unknown, field: string): string | undefined {
  return fieldOf(error) === field ? errorMessage(error) : undefined;
}

/** The message for the form as a whole, unless one of its `fields` shows it. */
export function formError(error: unknown, fields: readonly string[] = []): string | undefined {
  return error && !fields.includes(fieldOf(error) ?? "") ? errorMessage(error) : undefined;
}
