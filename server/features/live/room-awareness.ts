import { outdatedTimeout } from "y-protocols/awareness";
import type { ZodType } from "zod";
import { CLOSE_CODES } from "@/core/live/rooms";
import { type Connection, Refusal } from "./connection";
import type { AwarenessEntry, RawAwarenessEntry } from "./wire";

/** Changes are sent in batches: one message for each would grow with the square of the people in the room. */
const BATCH_MS = 15;
/** Cursors alone wait this long for each person in the room, so that a crowd's cursors never hold up a selection. */
const CURSOR_WAIT_MS = 5;
const MAX_STATE_BYTES = 64 * 1024;
const GONE = "null";

export interface StampedEntry extends AwarenessEntry {
  readonly userId: string;
}

interface Held {
  readonly entry: StampedEntry;
  /** Null for a client of another server, and for one that has left. */
  readonly owner: Connection | null;
  readonly isLocal: boolean;
  readonly heardAt: number;
  /** The state without its cursor. Only for a client of this server. */
  readonly rest?: string;
}

export interface AwarenessOutlets {
  toClients(entries: AwarenessEntry[]): void;
  toServers(entries: StampedEntry[]): void;
}

const decoder = new TextDecoder();

/** The awareness states of one room. A connection speaks for one client id, and a client id belongs to one user. */
export class RoomAwareness {
  private readonly held = new Map<number, Held>();
  private readonly clientIds = new Map<Connection, number>();
  private readonly changed = new Map<number, Held>();
  private readonly movedCursors = new Map<number, Held>();
  private timer: NodeJS.Timeout | null = null;
  private cursorTimer: NodeJS.Timeout | null = null;

  constructor(
    private readonly schema: ZodType<{ cursor?: unknown }>,
    private readonly outlets: AwarenessOutlets,
  ) {}

  present(): AwarenessEntry[] {
    return [...this.held.values()].map(({ entry }) => entry).filter(({ state }) => state !== GONE);
  }

  /** With those who left lately, which a server that was not listening has missed. */
  local(): StampedEntry[] {
    return [...this.held.values()].filter(({ isLocal }) => isLocal).map(({ entry }) => entry);
  }

  receive(connection: Connection, entries: readonly RawAwarenessEntry[]): void {
    const userId = connection.access.user.id;
    for (const { clientId, clock, state } of entries) {
      if ((this.clientIds.get(connection) ?? clientId) !== clientId) continue;
      const known = this.held.get(clientId)?.entry;
      if (known && (known.userId !== userId || clock <= known.clock)) continue;
      this.clientIds.set(connection, clientId);
      const { whole, rest } = this.stamp(state, connection);
      this.hold({ clientId, clock, userId, state: whole }, connection, true, rest);
    }
  }

  receiveRemote(entries: readonly StampedEntry[]): void {
    for (const entry of entries) {
      const known = this.held.get(entry.clientId)?.entry;
      if (!known || (known.userId === entry.userId && supersedes(entry, known))) this.hold(entry, null, false);
    }
  }

  leave(connection: Connection): void {
    const clientId = this.clientIds.get(connection);
    this.clientIds.delete(connection);
    const held = clientId === undefined ? undefined : this.held.get(clientId);
    if (held?.owner === connection) this.hold({ ...held.entry, state: GONE }, null, true);
  }

  /** Forgets those who left, and the clients of a server that died. Clients time them out by the same rule. */
  expire(): void {
    for (const [clientId, { owner, heardAt }] of this.held) {
      if (!owner && Date.now() - heardAt > outdatedTimeout) this.held.delete(clientId);
    }
  }

  flush(): void {
    if (this.timer) clearTimeout(this.timer);
    this.timer = null;
    const changed = [...this.changed.values()];
    this.changed.clear();
    const local = changed.filter(({ isLocal }) => isLocal);
    if (local.length > 0) this.outlets.toServers(local.map(({ entry }) => entry));
    if (changed.length > 0) this.outlets.toClients(changed.map(({ entry }) => entry));
  }

  private flushCursors(): void {
    this.cursorTimer = null;
    for (const [clientId, held] of this.movedCursors) this.changed.set(clientId, held);
    this.movedCursors.clear();
    this.flush();
  }

  private stamp(bytes: Uint8Array, connection: Connection): { whole: string; rest?: string } {
    if (bytes.length > MAX_STATE_BYTES) throw new Refusal(CLOSE_CODES.tooLarge, "The awareness state is too large.");
    const claimed: unknown = JSON.parse(decoder.decode(bytes));
    if (claimed === null) return { whole: GONE };
    const { cursor, ...rest } = { ...this.schema.safeParse(claimed).data, user: connection.access.user };
    // Clients compare each state with the last key by key, so what changes most comes first.
    return { whole: JSON.stringify({ cursor, ...rest }), rest: JSON.stringify(rest) };
  }

  private hold(entry: StampedEntry, owner: Connection | null, isLocal: boolean, rest?: string): void {
    const { clientId } = entry;
    const before = this.held.get(clientId);
    const held = { entry, owner, isLocal, rest, heardAt: Date.now() };
    this.held.set(clientId, held);
    if (rest !== undefined && rest === before?.rest && !this.changed.has(clientId)) {
      this.movedCursors.set(clientId, held);
      this.cursorTimer ??= setTimeout(() => this.flushCursors(), Math.max(BATCH_MS, CURSOR_WAIT_MS * this.held.size));
      return;
    }
    this.movedCursors.delete(clientId);
    this.changed.set(clientId, held);
    this.timer ??= setTimeout(() => this.flush(), BATCH_MS);
  }
}

function supersedes(entry: AwarenessEntry, known: AwarenessEntry): boolean {
  return entry.clock > known.clock || (entry.clock === known.clock && entry.state === GONE && known.state !== GONE);
}
