import { coalesce } from "@/core/coalesce";
import { CLOSE_CODES } from "@/core/live/rooms";
import type { Services } from "@/server/platform/services";
import { type Connection, Refusal } from "./connection";
import { type Edit, settleEdit, storeEdit } from "./settle";
import type { StoredDocument } from "./stored-document";
import { vetEdit } from "./vet-edit";

export const READ_ONLY = "You may not edit this.";

/** Stores one connection's edits of a draft in order, and gives a receipt only for what is stored. */
export class DraftWriter {
  private updates: Uint8Array[] = [];
  private ticket: number | null = null;
  private hasFailed = false;
  private pause: NodeJS.Timeout | null = null;
  private readonly edit: Edit;
  private readonly save = coalesce(() => this.saveWaiting().catch((error) => this.fail(error)));

  constructor(
    private readonly services: Services,
    private readonly draft: StoredDocument,
    private readonly connection: Connection,
    private readonly pauseMs: number,
  ) {
    this.edit = { issueId: draft.key.issueId, userId: connection.access.user.id };
  }

  write(update: Uint8Array): void {
    this.updates.push(update);
    void this.save();
  }

  confirm(ticket: number): void {
    this.ticket = ticket;
    void this.save();
  }

  async finish(): Promise<void> {
    await this.save();
    if (this.pause) await this.settle();
  }

  private async saveWaiting(): Promise<void> {
    const { updates, ticket } = this;
    this.updates = [];
    this.ticket = null;
    if (this.hasFailed) return;
    if (updates.length > 0) await this.store(updates);
    if (ticket !== null) this.connection.sendReceipt(ticket);
  }

  private async store(updates: readonly Uint8Array[]): Promise<void> {
    const { db, config } = this.services;
    // A reader's sync may hold what it had from another server, which is no edit of its own.
    if (!this.connection.access.mayWrite) await this.draft.catchUp();
    const added = vetEdit(this.draft.doc, updates, config.limits.socketMessageBytes);
    if (!added) return;
    if (!this.connection.access.mayWrite) throw new Refusal(CLOSE_CODES.forbidden, READ_ONLY);
    await storeEdit(db, this.edit, added);
    if (this.pause) clearTimeout(this.pause);
    this.pause = setTimeout(() => this.settle(), this.pauseMs);
    // The client's next update builds on this one.
    await this.draft.catchUp();
  }

  private async settle(): Promise<void> {
    if (this.pause) clearTimeout(this.pause);
    this.pause = null;
    const { log } = this.services;
    await settleEdit(this.services, this.edit).catch((error) =>
      log.warn({ err: error }, "An edit is left to be settled later"),
    );
  }

  private fail(error: unknown): void {
    this.hasFailed = true;
    if (error instanceof Refusal) {
      this.connection.refuse(error);
    } else {
      this.services.log.warn({ err: error }, "An edit could not be stored; its client will send it again");
      this.connection.drop();
    }
  }
}
