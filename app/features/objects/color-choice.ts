import { capitalize } from "@/app/shared/ui/format";

// What to colour by is one string, since it is kept in URLs and viewpoints.

export const BASIC_CHOICES = ["model", "type", "storey"] as const;
const FIELD_PREFIX = "property:";

export const byField = (field: string): string => FIELD_PREFIX + field;

export function fieldOfChoice(choice: string | null): string | undefined {
  return choice?.startsWith(FIELD_PREFIX) ? choice.slice(FIELD_PREFIX.length) : undefined;
}

export function isChoice(text: string): boolean {
  return BASIC_CHOICES.some((choice) => choice === text) || Boolean(fieldOfChoice(text));
}

export const choiceLabel = (choice: string): string => fieldOfChoice(choice) ?? capitalize(choice);
