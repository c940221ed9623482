import type { Transaction } from "./db/client";

// A feature may call those below it. To set off one above it, it raises an event, and the assembly says who listens.

declare const payload: unique symbol;

export interface ServerEvent<Payload> {
  readonly name: string;
  readonly [payload]?: Payload;
}

export interface Listener {
  readonly event: ServerEvent<unknown>;
  run(tx: Transaction, payload: unknown): Promise<unknown>;
}

export function defineEvent<Payload>(name: string): ServerEvent<Payload> {
  return { name };
}

export function listenTo<Payload>(
  event: ServerEvent<Payload>,
  run: (tx: Transaction, payload: Payload) => Promise<unknown>,
): Listener {
  return { event, run };
}

export class Events {
  constructor(private readonly listeners: readonly Listener[]) {}

  /** The listeners run in turn, in the transaction: what they write commits with it, and their failure undoes it. */
  async raise<Payload>(tx: Transaction, event: ServerEvent<Payload>, payload: Payload): Promise<void> {
    for (const listener of this.listeners) if (listener.event === event) await listener.run(tx, payload);
  }
}
