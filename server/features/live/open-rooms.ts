import { type ProjectChange, publishChange } from "@/core/live/project-change";
import { type RoomAddress, roomName } from "@/core/live/rooms";
import { DOCUMENTS_CHANNEL } from "@/server/features/documents/document-log";
import { type Announcement, CHANGES_CHANNEL } from "@/server/features/projects/announce";
import { Room, type RoomContext } from "./room";

function mayAlterAccess(change: ProjectChange, { kind, id }: RoomAddress): boolean {
  if (change.kind === "membership" || change.kind === "project") return true;
  if (kind !== "draft") return false;
  if (change.kind === "issue") return !change.isNewComment && (change.issueId ?? id) === id;
  return change.kind === "review";
}

/** The rooms in this server's memory, kept in step with what other processes write. */
export class OpenRooms {
  /** Rises with every change that is heard of, so that an admission can tell that it overlapped one. */
  changeCount = 0;
  private readonly rooms = new Map<string, Room>();
  readonly listening: Promise<(() => void)[]>;

  constructor(private readonly context: RoomContext) {
    const { notices } = context.services;
    this.listening = Promise.all([
      notices.listen(DOCUMENTS_CHANNEL, (name) => this.rooms.get(name)?.catchUp()),
      notices.listen(CHANGES_CHANNEL, (payload) => {
        const { projectId, change }: Announcement = JSON.parse(payload);
        this.changeCount++;
        for (const room of this.rooms.values()) if (room.projectId === projectId) this.pass(room, change);
      }),
      context.relay.listen(({ room: name, entries, wantsAll }) => {
        const room = this.rooms.get(name);
        room?.awareness.receiveRemote(entries);
        if (wantsAll) room?.greet(false);
      }),
      notices.onReconnect(() => this.catchUp()),
    ]);
  }

  get size(): number {
    return this.rooms.size;
  }

  /** Resolves once the room holds its whole document. */
  async open(address: RoomAddress, projectId: string): Promise<Room> {
    let room = this.rooms.get(roomName(address));
    if (!room) {
      room = new Room(this.context, address, projectId);
      this.rooms.set(roomName(address), room);
      room.greet(true);
    }
    await room.load();
    return room;
  }

  /** Whether the room is still the one that hears of changes. */
  holds(room: Room): boolean {
    return this.rooms.get(roomName(room.address)) === room;
  }

  async sweep(idleMs: number): Promise<void> {
    const idle: Room[] = [];
    for (const [name, room] of this.rooms) {
      room.awareness.expire();
      if (room.connections.size > 0 || Date.now() - room.usedAt < idleMs) continue;
      this.rooms.delete(name);
      idle.push(room);
    }
    await Promise.all(idle.map((room) => room.close()));
  }

  async close(): Promise<void> {
    for (const stop of await this.listening) stop();
    const rooms = [...this.rooms.values()];
    this.rooms.clear();
    await Promise.all(rooms.map((room) => room.close()));
    await this.context.relay.flush();
  }

  private pass(room: Room, change: ProjectChange): void {
    if (room.address.kind === "project") publishChange(room.doc, change);
    if (mayAlterAccess(change, room.address)) void room.recheckAccess();
  }

  private catchUp(): void {
    this.changeCount++;
    this.context.relay.forgetPieces();
    for (const room of this.rooms.values()) {
      this.pass(room, { kind: "project" });
      room.catchUp();
      room.greet(true);
    }
  }
}
