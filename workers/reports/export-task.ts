import type { ExportRequest } from "@/core/reports/export-request";
import type { Selection } from "@/server/features/reports/select-issues";
import type { Caller } from "@/server/platform/services";
import type { Progress } from "./user-job";

export interface ExportTask {
  readonly caller: Caller;
  readonly request: ExportRequest;
  readonly selection: Selection;
  /** Where to write the file. */
  readonly path: string;
  readonly progress: Progress;
}

const AHEAD = 3;

/** Gives the results in order, working a few items ahead, so that pictures are converted while others are written. */
export async function* workAhead<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const started: Promise<Result>[] = [];
  for (const item of items) {
    const result = work(item);
    // Its failure is met when its turn comes.
    result.catch(() => {});
    started.push(result);
    if (started.length > AHEAD) yield await started.splice(0, 1)[0];
  }
  for (const result of started) yield await result;
}
