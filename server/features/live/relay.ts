import { randomUUID } from "node:crypto";
import { coalesce } from "@/core/coalesce";
import { notify } from "@/server/platform/db/notices";
import type { Services } from "@/server/platform/services";
import type { StampedEntry } from "./room-awareness";

const CHANNEL = "awareness";
const PIECE_LENGTH = 7900;

export interface RelayedRoom {
  readonly room: string;
  readonly entries: readonly StampedEntry[];
  /** The sender has just opened the room, or was not listening for a while: tell it who is in it. */
  readonly wantsAll: boolean;
}

/** Carries awareness between servers. It is never stored: it travels in notices, cut into pieces that fit. */
export class Relay {
  private readonly serverId = randomUUID();
  /** Only each client's latest state waits, so a slow database cannot make this grow. */
  private readonly waiting = new Map<string, { entries: Map<number, StampedEntry>; wantsAll: boolean }>();
  private readonly arriving = new Map<string, string[]>();
  readonly flush = coalesce(() =>
    this.sendWaiting().catch((error) => this.services.log.warn({ err: error }, "Presence could not be relayed")),
  );

  constructor(private readonly services: Services) {}

  listen(receive: (relayed: RelayedRoom) => void): Promise<() => void> {
    return this.services.notices.listen(CHANNEL, (payload) => {
      for (const relayed of this.assemble(payload)) receive(relayed);
    });
  }

  send({ room, entries, wantsAll }: RelayedRoom): void {
    const waiting = this.waiting.get(room) ?? { entries: new Map<number, StampedEntry>(), wantsAll };
    waiting.wantsAll ||= wantsAll;
    for (const entry of entries) waiting.entries.set(entry.clientId, entry);
    this.waiting.set(room, waiting);
    void this.flush();
  }

  /** Pieces that came before a break in listening have lost their sequel. */
  forgetPieces(): void {
    this.arriving.clear();
  }

  private async sendWaiting(): Promise<void> {
    const rooms = [...this.waiting].map(
      ([room, { entries, wantsAll }]): RelayedRoom => ({ room, entries: [...entries.values()], wantsAll }),
    );
    this.waiting.clear();
    if (rooms.length === 0) return;
    const text = Buffer.from(JSON.stringify(rooms)).toString("base64");
    const count = Math.ceil(text.length / PIECE_LENGTH);
    for (let index = 0; index < count; index++) {
      const piece = text.slice(index * PIECE_LENGTH, (index + 1) * PIECE_LENGTH);
      await notify(this.services.db, CHANNEL, `${this.serverId} ${index} ${count} ${piece}`);
    }
  }

  private assemble(payload: string): RelayedRoom[] {
    const [sender, index, count, piece] = payload.split(" ");
    if (sender === this.serverId) return [];
    const pieces = index === "0" ? [] : this.arriving.get(sender);
    this.arriving.delete(sender);
    if (pieces?.length !== Number(index)) return [];
    if (pieces.push(piece) === Number(count)) return JSON.parse(Buffer.from(pieces.join(""), "base64").toString());
    this.arriving.set(sender, pieces);
    return [];
  }
}
