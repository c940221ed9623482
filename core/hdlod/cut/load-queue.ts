export interface Load {
  readonly id: string;
  run(signal: AbortSignal): Promise<void>;
  /** Called once, when the load has failed `attemptsBeforeReport` times in a row. It is still tried again. */
  report(error: unknown): void;
}

export interface LoadQueueOptions {
  readonly concurrency: number;
  /** The wait after a first failure. It doubles with each further one, up to `longestRetryMs`. */
  readonly firstRetryMs: number;
  readonly longestRetryMs: number;
  readonly attemptsBeforeReport: number;
}

const DEFAULTS: LoadQueueOptions = {
  concurrency: 8,
  firstRetryMs: 250,
  longestRetryMs: 15_000,
  attemptsBeforeReport: 4,
};

/** Runs the loads that are wanted now, a few at a time and in their order, and retries those that fail. */
export class LoadQueue {
  private readonly options: LoadQueueOptions;
  private readonly running = new Set<string>();
  private readonly failures = new Map<string, number>();
  private readonly retryTimers = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly abort = new AbortController();
  private wanted = new Map<string, Load>();

  constructor(
    /** Called after each load that ends, well or not. */
    private readonly onEnd: () => void,
    options: Partial<LoadQueueOptions> = {},
  ) {
    this.options = { ...DEFAULTS, ...options };
  }

  /** Wanted loads that have not ended, apart from those that keep failing. */
  get pending(): number {
    return [...this.wanted.keys()].filter((id) => !this.keepsFailing(id)).length;
  }

  keepsFailing(id: string): boolean {
    return (this.failures.get(id) ?? 0) >= this.options.attemptsBeforeReport;
  }

  /** Replaces all loads that have not started. The most urgent comes first. */
  want(loads: readonly Load[]): void {
    this.wanted = new Map(loads.map((load) => [load.id, load]));
    this.startLoads();
  }

  dispose(): void {
    this.abort.abort();
    this.wanted.clear();
    for (const timer of this.retryTimers.values()) clearTimeout(timer);
  }

  private startLoads(): void {
    for (const load of this.wanted.values()) {
      if (this.running.size >= this.options.concurrency || this.abort.signal.aborted) return;
      if (!this.running.has(load.id) && !this.retryTimers.has(load.id)) void this.run(load);
    }
  }

  private async run(load: Load): Promise<void> {
    this.running.add(load.id);
    try {
      await load.run(this.abort.signal);
      this.failures.delete(load.id);
      this.wanted.delete(load.id);
    } catch (error) {
      if (!this.abort.signal.aborted) this.retryLater(load, error);
    }
    this.running.delete(load.id);
    if (this.abort.signal.aborted) return;
    this.onEnd();
    this.startLoads();
  }

  private retryLater(load: Load, error: unknown): void {
    const { firstRetryMs, longestRetryMs, attemptsBeforeReport } = this.options;
    const failures = (this.failures.get(load.id) ?? 0) + 1;
    this.failures.set(load.id, failures);
    const retry = (): void => {
      this.retryTimers.delete(load.id);
      this.startLoads();
    };
    this.retryTimers.set(load.id, setTimeout(retry, Math.min(firstRetryMs * 2 ** (failures - 1), longestRetryMs)));
    if (failures === attemptsBeforeReport) load.report(error);
  }
}
