import * as Y from "yjs";
import { descriptionOf } from "@/core/live/draft";
import type { RoomClient } from "@/core/live/room-client";
import { CLOSE_CODES } from "@/core/live/rooms";
import { handBack } from "./outbox";
import { discardItem, keepItem, type OutboxItem } from "./outbox-store";

/** While live, a receipt nearly always comes sooner than this, and nothing needs to be written. */
const GRACE_MS = 700;

type DraftItem = Extract<OutboxItem, { kind: "draft" }>;

/** Keeps a draft in the outbox for as long as it has edits without a receipt. */
export class DraftBackup {
  private readonly id: string;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isKept = false;
  private readonly stop: () => void;

  constructor(
    private readonly room: RoomClient,
    private readonly owner: Pick<DraftItem, "issueId" | "userId">,
  ) {
    this.id = `${owner.issueId}/${room.doc.clientID}`;
    this.stop = room.subscribe(() => this.update());
  }

  /** Makes the edits in another tab's backup this room's own. The old backup goes only once there is a new one. */
  async takeOver({ id, state }: DraftItem): Promise<void> {
    if (id === this.id) return;
    Y.applyUpdate(this.room.doc, state);
    if (this.room.status.isSaved || (await this.keep())) await discardItem(id);
  }

  private update(): void {
    const { isSaved, isLive, refusal } = this.room.status;
    if (isSaved) {
      this.stopTimer();
      if (this.isKept) void discardItem(this.id);
      this.isKept = false;
    } else if (refusal && refusal.code !== CLOSE_CODES.signedOut) {
      this.stopTimer();
      this.stop();
      void handBack(this.asItem(), refusal.reason);
    } else if (isLive) {
      this.timer ??= setTimeout(() => this.keep(), GRACE_MS);
    } else {
      void this.keep();
    }
  }

  private keep(): Promise<boolean> {
    this.stopTimer();
    this.isKept = true;
    return keepItem(this.asItem());
  }

  private stopTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private asItem(): DraftItem {
    const { doc } = this.room;
    const content = { state: Y.encodeStateAsUpdate(doc), description: descriptionOf(doc).toString() };
    return { kind: "draft", id: this.id, writtenAt: Date.now(), ...this.owner, ...content };
  }
}
