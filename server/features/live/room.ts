import * as Y from "yjs";
import { coalesce } from "@/core/coalesce";
import { caretSchema, presenceSchema } from "@/core/live/presence";
import { CLOSE_CODES, type RoomAddress, roomName } from "@/core/live/rooms";
import type { Services } from "@/server/platform/services";
import { type Connection, Refusal } from "./connection";
import { DraftWriter, READ_ONLY } from "./draft-writer";
import type { Relay } from "./relay";
import { readRoomAccess } from "./room-access";
import { RoomAwareness } from "./room-awareness";
import { StoredDocument } from "./stored-document";
import { type ClientMessage, encodeAwareness, encodeSync } from "./wire";

export const NOT_A_MEMBER = "This does not exist, or you are not a member of its project.";

export interface RoomContext {
  readonly services: Services;
  readonly relay: Relay;
  /** How long an author must stop typing before the change is logged. */
  readonly pauseMs: number;
}

/** The connections of one server to one document. */
export class Room {
  readonly doc: Y.Doc;
  readonly awareness: RoomAwareness;
  readonly connections = new Set<Connection>();
  usedAt = Date.now();
  /** A project room's document is not stored: it only passes on changes. */
  private readonly stored: StoredDocument | null;
  private readonly finishing = new Set<Promise<void>>();
  readonly recheckAccess = coalesce(() => this.applyAccess().catch((error) => this.dropAll(error)));

  constructor(
    private readonly context: RoomContext,
    readonly address: RoomAddress,
    readonly projectId: string,
  ) {
    const { kind, id } = address;
    this.stored = kind === "project" ? null : new StoredDocument(context.services, { kind, issueId: id });
    this.doc = this.stored?.doc ?? new Y.Doc();
    this.doc.on("update", (update) => this.broadcast(encodeSync("update", update)));
    this.awareness = new RoomAwareness(kind === "project" ? presenceSchema : caretSchema, {
      toClients: (entries) => this.broadcast(encodeAwareness(entries)),
      toServers: (entries) => context.relay.send({ room: roomName(address), entries, wantsAll: false }),
    });
  }

  async load(): Promise<void> {
    this.usedAt = Date.now();
    await this.stored?.catchUp();
  }

  catchUp(): void {
    this.stored?.catchUp().catch((error) => this.dropAll(error));
  }

  /** Tells the other servers who is here. */
  greet(wantsAll: boolean): void {
    this.context.relay.send({ room: roomName(this.address), entries: this.awareness.local(), wantsAll });
  }

  join(connection: Connection, onGone: () => void): void {
    const { services, pauseMs } = this.context;
    const writer =
      this.stored?.key.kind === "draft" ? new DraftWriter(services, this.stored, connection, pauseMs) : null;
    this.connections.add(connection);
    connection.listen(
      (message) => this.receive(connection, writer, message),
      () => {
        this.leave(connection, writer);
        onGone();
      },
    );
    // Only a draft can lack something that a client has.
    if (writer) connection.send(encodeSync("state-vector", Y.encodeStateVector(this.doc)));
    connection.send(encodeAwareness(this.awareness.present()));
  }

  async close(): Promise<void> {
    const restarting = new Refusal(CLOSE_CODES.restarting, "The server is restarting.");
    for (const connection of this.connections) connection.refuse(restarting);
    this.awareness.flush();
    await Promise.all(this.finishing);
    this.doc.destroy();
  }

  private receive(connection: Connection, writer: DraftWriter | null, message: ClientMessage): void {
    switch (message.kind) {
      case "state-vector":
        connection.send(encodeSync("missing", Y.encodeStateAsUpdate(this.doc, message.bytes)));
        break;
      case "missing":
      case "update":
        if (!writer) throw new Refusal(CLOSE_CODES.forbidden, READ_ONLY);
        writer.write(message.bytes);
        break;
      case "awareness":
        this.awareness.receive(connection, message.entries);
        break;
      case "query-awareness":
        connection.send(encodeAwareness(this.awareness.present()));
        break;
      case "receipt":
        if (writer) writer.confirm(message.ticket);
        else connection.sendReceipt(message.ticket);
    }
  }

  private leave(connection: Connection, writer: DraftWriter | null): void {
    this.connections.delete(connection);
    this.awareness.leave(connection);
    this.usedAt = Date.now();
    if (!writer) return;
    const finished = writer.finish();
    this.finishing.add(finished);
    void finished.then(() => this.finishing.delete(finished));
  }

  private broadcast(message: Uint8Array): void {
    for (const connection of this.connections) connection.send(message);
  }

  private async applyAccess(): Promise<void> {
    // Whoever joins during the query may have been admitted on newer rows than it reads.
    const connections = [...this.connections];
    if (connections.length === 0) return;
    const access = await readRoomAccess(this.context.services.db, this.address);
    for (const connection of connections) {
      const own = access?.members.get(connection.access.user.id);
      if (own) connection.changeAccess(own);
      else connection.refuse(new Refusal(CLOSE_CODES.forbidden, NOT_A_MEMBER));
    }
  }

  /** Without the database we can vouch for neither the document nor the roles. Both are read anew on reconnecting. */
  private dropAll(error: unknown): void {
    this.context.services.log.warn({ err: error, room: roomName(this.address) }, "A room could not be kept up to date");
    for (const connection of this.connections) connection.drop();
  }
}
