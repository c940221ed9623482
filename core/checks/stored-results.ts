import { BUILD_FORMAT, readStored } from "@/core/models/build-files";
import type { RuleTally } from "./check";
import type { CheckResult } from "./result";

/** A browser holds all the results of a run, and groups them as the user clicks. */
export const MAX_STORED_RESULTS = 20_000;

export const RESULTS_FILE = "results.json.gz";

export interface Findings {
  readonly results: readonly CheckResult[];
  readonly rules: readonly RuleTally[];
}

interface StoredResults extends Pick<Findings, "results"> {
  readonly version: number;
}

/** Cuts the longest rules first, so that one which fails everywhere does not crowd out the others. */
export function withinLimit({ results, rules }: Findings, limit = MAX_STORED_RESULTS): Findings {
  if (results.length <= limit) return { results, rules };
  const seen = new Map<string, number>();
  const ranked = results.map((result) => {
    const rank = seen.get(result.rule) ?? 0;
    seen.set(result.rule, rank + 1);
    return { result, rank };
  });
  const cut = new Set<CheckResult>();
  const omitted = new Map<string, number>();
  for (const { result } of ranked.sort((a, b) => a.rank - b.rank).slice(limit)) {
    cut.add(result);
    omitted.set(result.rule, (omitted.get(result.rule) ?? 0) + 1);
  }
  return {
    results: results.filter((result) => !cut.has(result)),
    rules: rules.map((tally) => ({ ...tally, omitted: tally.omitted + (omitted.get(tally.rule) ?? 0) })),
  };
}

export function encodeResults(results: readonly CheckResult[]): string {
  return JSON.stringify({ version: BUILD_FORMAT, results } satisfies StoredResults);
}

export async function decodeResults(bytes: Uint8Array): Promise<readonly CheckResult[]> {
  return (await readStored<StoredResults>(async () => bytes, RESULTS_FILE)).results;
}
