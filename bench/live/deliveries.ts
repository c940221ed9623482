interface Sending {
  readonly sentAt: number;
  readonly waitingFor: Set<number>;
  /** When the last of the others had it. */
  doneAt: number;
}

export interface Period {
  readonly from: number;
  readonly to: number;
}

/** Times messages from their sender to the last of all the other clients. */
export class Deliveries {
  private readonly sendings = new Map<string, Sending>();

  constructor(private readonly clientCount: number) {}

  get isComplete(): boolean {
    return [...this.sendings.values()].every(({ waitingFor }) => waitingFor.size === 0);
  }

  send(key: string, sender: number): void {
    const waitingFor = new Set(Array(this.clientCount).keys());
    waitingFor.delete(sender);
    this.sendings.set(key, { sentAt: performance.now(), waitingFor, doneAt: Infinity });
  }

  receive(key: string, receiver: number): void {
    const sending = this.sendings.get(key);
    if (sending?.waitingFor.delete(receiver) && sending.waitingFor.size === 0) sending.doneAt = performance.now();
  }

  /** Milliseconds, for what was sent in these periods. What never reached everyone takes for ever. */
  latencies(periods: readonly Period[]): number[] {
    return [...this.sendings.values()]
      .filter(({ sentAt }) => periods.some(({ from, to }) => sentAt >= from && sentAt < to))
      .map(({ sentAt, doneAt }) => doneAt - sentAt);
  }
}
