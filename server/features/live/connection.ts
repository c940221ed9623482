import { WebSocket } from "ws";
import { encodeReceipt } from "@/core/live/messages";
import type { Participant } from "@/core/live/presence";
import { CLOSE_CODES } from "@/core/live/rooms";
import { type ClientMessage, decodeMessage, encodeAwareness } from "./wire";

export interface Access {
  readonly user: Participant;
  readonly mayWrite: boolean;
}

/** Sends one client away for good. */
export class Refusal extends Error {
  constructor(
    readonly code: number,
    reason: string,
  ) {
    super(reason);
  }
}

const MESSAGE_TOO_BIG = 1009;

/** `ws` answers an oversized message with 1009, after which the stock client would send it again for ever. */
export class LiveSocket extends WebSocket {
  override close(code?: number, reason?: string | Buffer): void {
    if (code === MESSAGE_TOO_BIG) super.close(CLOSE_CODES.tooLarge, "The change is too large.");
    else super.close(code, reason);
  }
}

// A message costs 1, and 1 more for each 4 kB. The burst covers the backlog of a network that stalled for a while.
const BUDGET = { perSecond: 500, burst: 5000, bytesPerUnit: 4096, perSnapshot: 100 };

export interface ConnectionLimits {
  /** A reader that falls further behind than this is dropped, and catches up when it reconnects. */
  readonly maxBufferedBytes: number;
}

/** One socket in one room. It cuts itself off when it is malformed, floods, or stops reading. */
export class Connection {
  private budget = BUDGET.burst;
  private refilledAt = performance.now();
  private hasAnswered = true;
  private ticket: number | null = null;
  private onGone: (() => void) | null = null;

  constructor(
    private readonly socket: WebSocket,
    public access: Access,
    private readonly limits: ConnectionLimits,
  ) {}

  /** `onGone` is called once, and at once on a refusal: a client can put off the closing handshake. */
  listen(onMessage: (message: ClientMessage) => void, onGone: () => void): void {
    this.onGone = onGone;
    this.socket.on("message", (data) => {
      if (!this.onGone) return;
      try {
        if (!Buffer.isBuffer(data)) throw new TypeError("Expected a buffer.");
        this.spend(1 + data.length / BUDGET.bytesPerUnit);
        const message = decodeMessage(data);
        if (message.kind === "state-vector" || message.kind === "query-awareness") this.spend(BUDGET.perSnapshot);
        onMessage(message);
      } catch (error) {
        this.refuse(error instanceof Refusal ? error : new Refusal(CLOSE_CODES.malformed, "The message is malformed."));
      }
    });
    this.socket.on("ping", () => {
      if (this.onGone && --this.budget < 0) this.drop();
    });
    this.socket.on("pong", () => {
      this.hasAnswered = true;
    });
    this.socket.on("error", () => this.leave());
    this.socket.on("close", () => this.leave());
  }

  send(message: Uint8Array): void {
    if (this.socket.readyState !== WebSocket.OPEN) return;
    if (this.socket.bufferedAmount > this.limits.maxBufferedBytes) this.drop();
    else this.socket.send(message);
  }

  sendReceipt(ticket: number): void {
    this.ticket = ticket;
    this.send(encodeReceipt({ ticket, mayWrite: this.access.mayWrite }));
  }

  changeAccess(access: Access): void {
    const isNews = access.mayWrite !== this.access.mayWrite;
    this.access = access;
    if (isNews && this.ticket !== null) this.sendReceipt(this.ticket);
  }

  heartbeat(): void {
    if (!this.hasAnswered) {
      this.drop();
      return;
    }
    this.hasAnswered = false;
    this.socket.ping();
    // A page cannot see pings, and the stock client reconnects after 30 s without a message.
    this.send(encodeAwareness([]));
  }

  refuse({ code, message }: Refusal): void {
    this.socket.close(code, message);
    this.leave();
  }

  /** The client will reconnect, and send again whatever has no receipt. */
  drop(): void {
    this.socket.terminate();
    this.leave();
  }

  private leave(): void {
    const { onGone } = this;
    this.onGone = null;
    onGone?.();
  }

  private spend(cost: number): void {
    const now = performance.now();
    this.budget = Math.min(BUDGET.burst, this.budget + ((now - this.refilledAt) / 1000) * BUDGET.perSecond) - cost;
    this.refilledAt = now;
    if (this.budget < 0) throw new Refusal(CLOSE_CODES.flooding, "Too many messages.");
  }
}
