import type { Prisma } from "./generated/client";

// Prisma knows a JSON column only as "any JSON". Ours hold what we wrote, so these two say what that is.

export function asJson(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}

export function storedJson<Value>(column: unknown): Value {
  return column as Value;
}
