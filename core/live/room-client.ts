import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { encodeReceiptRequest, MESSAGE, readReceipt } from "./messages";
import { type RoomAddress, roomName } from "./rooms";

export interface RoomStatus {
  /** Connected, and holding all that the server holds. */
  readonly isLive: boolean;
  /** Has been live at least once. */
  readonly isLoaded: boolean;
  readonly isEdited: boolean;
  /** The server has confirmed every local edit. */
  readonly isSaved: boolean;
  readonly mayWrite: boolean;
  /** Why the server sent this client away for good. */
  readonly refusal: { readonly code: number; readonly reason: string } | null;
}

export const CONNECTING: RoomStatus = {
  isLive: false,
  isLoaded: false,
  isEdited: false,
  isSaved: true,
  mayWrite: false,
  refusal: null,
};

/** The stock y-websocket client, with receipts. */
export class RoomClient {
  readonly doc = new Y.Doc();
  readonly provider: WebsocketProvider;
  status = CONNECTING;
  private edits = 0;
  private readonly listeners = new Set<() => void>();

  constructor(serverUrl: string, address: RoomAddress, Socket: typeof WebSocket = WebSocket) {
    // Between tabs, states would arrive without the server's stamp, and edits before they are stored.
    const options = { disableBc: true, WebSocketPolyfill: Socket };
    const provider = new WebsocketProvider(serverUrl, roomName(address), this.doc, options);
    this.provider = provider;
    provider.messageHandlers[MESSAGE.receipt] = (_encoder, decoder) => {
      const { ticket, mayWrite } = readReceipt(decoder);
      this.update({ isSaved: ticket === this.edits, mayWrite });
    };
    // The stock client sends back every state that it hears, which costs the square of the people in the room.
    const sendStates = provider._awarenessUpdateHandler;
    provider.awareness.off("update", sendStates);
    provider.awareness.on("update", (changes: unknown, origin: unknown) => {
      if (origin !== provider) sendStates(changes, origin);
    });
    provider.on("sync", (isLive) => {
      if (isLive) this.resume();
      this.update({ isLive, isLoaded: this.status.isLoaded || isLive });
    });
    provider.on("status", ({ status }) => {
      if (status === "disconnected") this.forgetPeers();
    });
    provider.on("closed", (refusal) => this.update({ refusal, mayWrite: false }));
    this.doc.on("update", (_update, origin) => {
      if (origin === provider) return;
      this.edits++;
      this.askForReceipt();
      this.update({ isEdited: true, isSaved: false });
    });
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  close(): void {
    this.listeners.clear();
    this.provider.destroy();
    this.doc.destroy();
  }

  private resume(): void {
    // Peers saw this client leave at its present clock, and would ignore its state until that moves on.
    const { awareness } = this.provider;
    awareness.setLocalState(awareness.getLocalState());
    this.askForReceipt();
  }

  /** With their clocks remembered, peers who have not moved meanwhile would not reappear. */
  private forgetPeers(): void {
    const { meta, clientID } = this.provider.awareness;
    for (const clientId of meta.keys()) if (clientId !== clientID) meta.delete(clientId);
  }

  /** Only once synced: before that, edits made offline have not been sent. */
  private askForReceipt(): void {
    const { synced, ws } = this.provider;
    if (synced && ws && ws.readyState === ws.OPEN) ws.send(encodeReceiptRequest(this.edits));
  }

  private update(change: Partial<RoomStatus>): void {
    this.status = { ...this.status, ...change };
    for (const listener of this.listeners) listener();
  }
}
