import { z } from "zod";
import { MAX_SEARCH_LENGTH } from "@/core/objects/search-query";

export const MAX_CLASH_METRES = 10;

/** None stands for all, those that are added later too. */
export const modelIdsSchema = z.array(z.uuid()).max(10_000);

/** An object is in the set if it meets each part that is not empty. */
const objectSetSchema = z.object({
  modelIds: modelIdsSchema.default([]),
  types: z.array(z.string().max(200)).max(1000).default([]),
  search: z.string().trim().max(MAX_SEARCH_LENGTH, `Use at most ${MAX_SEARCH_LENGTH} characters.`).default(""),
});

const RANGE = `Use a length from 0 to ${MAX_CLASH_METRES} m.`;
const metres = z.number(RANGE).min(0, RANGE).max(MAX_CLASH_METRES, RANGE);

export const clashSettingsSchema = z.object({
  a: objectSetSchema,
  b: objectSetSchema,
  tolerance: metres,
  /** 0 looks for hard clashes alone. */
  clearance: metres,
});

export type ObjectSet = z.infer<typeof objectSetSchema>;
export type ClashSettings = z.infer<typeof clashSettingsSchema>;

export type CheckSettings =
  | { readonly kind: "verification" | "ids"; readonly modelIds: readonly string[] }
  | ({ readonly kind: "clash" } & ClashSettings);

export const isAmong = (modelId: string, { modelIds }: { readonly modelIds: readonly string[] }): boolean =>
  modelIds.length === 0 || modelIds.includes(modelId);

export function coversModel(settings: CheckSettings, modelId: string): boolean {
  return (settings.kind === "clash" ? [settings.a, settings.b] : [settings]).some((set) => isAmong(modelId, set));
}

export interface RuleTally {
  readonly rule: string;
  readonly found: number;
  /** How many of them are counted only, and not among the results. */
  readonly omitted: number;
  /** How many objects a specification of an IDS applies to. 0 too where a set of a clash check is empty. */
  readonly applicable?: number;
  /** A specification of what the model must not have. */
  readonly isProhibition?: boolean;
}

export interface RunSummary {
  /** Every rule, those that found nothing too. */
  readonly rules: readonly RuleTally[];
  /** What was checked, by model id. */
  readonly revisions: Readonly<Record<string, string>>;
  /** Of the check's settings and its IDS file, as they were. */
  readonly basis: string;
}

export const totalOf = (rules: readonly RuleTally[], count: "found" | "omitted" = "found"): number =>
  rules.reduce((sum, rule) => sum + rule[count], 0);
