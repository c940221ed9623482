import { z } from "zod";
import { counted } from "./counted";

type Fault = z.core.$ZodRawIssue;

const TYPES: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  date: "a date",
};
const FORMATS: Record<string, string> = { uuid: "an id", email: "an email address", url: "a web address" };

/** "dueDate" is "Due date". */
function subjectOf({ path = [] }: Fault): string {
  const name = path.findLast((step) => typeof step === "string") ?? "this value";
  const words = name.replace(/([a-z])([A-Z])|_/g, "$1 $2").toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function beyond(origin: string, side: string, limit: number | bigint): string {
  if (origin === "string") return `must have ${side} ${counted(Number(limit), "character")}`;
  if (origin === "array" || origin === "set") return `must have ${side} ${counted(Number(limit), "entry", "entries")}`;
  return `must be ${side} ${limit.toLocaleString("en")}`;
}

function complaintOf(fault: Fault): string {
  switch (fault.code) {
    case "invalid_type":
      if (fault.input === undefined || fault.input === null) return "is missing";
      return fault.expected in TYPES ? `must be ${TYPES[fault.expected]}` : "is not valid";
    case "too_big":
      return beyond(fault.origin, fault.inclusive === false ? "less than" : "at most", fault.maximum);
    case "too_small":
      if (fault.minimum === 1 && ["string", "array"].includes(fault.origin)) return "cannot be empty";
      return beyond(fault.origin, fault.inclusive === false ? "more than" : "at least", fault.minimum);
    case "invalid_value":
      return `must be ${new Intl.ListFormat("en-GB", { type: "disjunction" }).format(fault.values.map(String))}`;
    case "invalid_format":
      return fault.format in FORMATS ? `must be ${FORMATS[fault.format]}` : "is not in the right form";
    default:
      return "is not valid";
  }
}

/** Gives a plain sentence to each fault whose schema has none of its own. Call it once in a process or a page. */
export function wordSchemaErrors(): void {
  z.config({ customError: (fault) => `${subjectOf(fault)} ${complaintOf(fault)}.` });
}
