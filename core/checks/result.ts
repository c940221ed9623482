import type { Box, ProjectPoint } from "@/core/geometry/frames";
import type { ObjectRef } from "@/core/models/object-ref";

export const CHECK_KINDS = ["verification", "ids", "clash"] as const;
export type CheckKind = (typeof CHECK_KINDS)[number];

/** It need not be drawn: a type or a storey can fail too. A command gives the file's name as `modelId`. */
export interface ResultObject extends ObjectRef {
  /** Empty where the file gives none. */
  readonly name: string;
  /** As the schema spells it: "IfcWall". */
  readonly type: string;
}

/** One thing that a check has found. */
export interface CheckResult {
  /**
   * The same for the same cause in every revision, and different for each result of a run. So it is made of object
   * keys and the rule, and never of a line, an entity number, a depth or a place in a list.
   */
  readonly id: string;
  /** What like results are listed under: "Hard clash", "Dangling reference", the name of a specification. */
  readonly rule: string;
  /** A sentence that needs neither `rule` nor the names of the objects beside it to be understood. */
  readonly message: string;
  /** Two for a clash. None where the file as a whole is at fault. */
  readonly objects: readonly ResultObject[];
  readonly required?: string;
  readonly found?: string;
  /** From the author of an IDS. */
  readonly instructions?: string;
  /** In the IFC file, from 1. */
  readonly line?: number;
  /** Where a clash is. For the others, the middle of `box`. */
  readonly point?: ProjectPoint;
  /** What to look at: the overlap of a clash, or the object. */
  readonly box?: Box;
}

export const resultId = (...parts: readonly (string | number)[]): string => JSON.stringify(parts);

export const objectLabel = ({ name, type }: Pick<ResultObject, "name" | "type">): string => name || type;

/** "Duct 12 and Beam 3", or the rule where there is no object. */
export function resultSubject({ objects, rule }: CheckResult): string {
  return objects.map(objectLabel).join(" and ") || rule;
}

export function resultTitle(result: CheckResult): string {
  return result.objects.length > 0 ? `${result.rule}: ${resultSubject(result)}` : result.rule;
}

/** What its message does not say, each with its label. */
export function resultDetails({ required, found, instructions }: CheckResult): [label: string, text: string][] {
  const details = Object.entries({ Required: required, Found: found, Instructions: instructions });
  return details.flatMap(([label, text]) => (text ? [[label, text]] : []));
}

export const detailLines = (result: CheckResult): string[] => resultDetails(result).map((pair) => pair.join(": "));

export function resultText(result: CheckResult): string {
  return [result.message, ...detailLines(result), ...(result.line ? [`Line ${result.line}`] : [])].join("\n");
}
