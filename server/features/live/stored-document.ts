import * as Y from "yjs";
import { coalesce } from "@/core/coalesce";
import { compactLog, type DocumentKey, MAX_LOG_ROWS, readLog } from "@/server/features/documents/document-log";
import type { Services } from "@/server/platform/services";

/** A document in memory that follows its log, and holds nothing else. */
export class StoredDocument {
  readonly doc = new Y.Doc();
  private applied: bigint[] = [];
  readonly catchUp = coalesce(() => this.readNewRows());

  constructor(
    private readonly services: Services,
    readonly key: DocumentKey,
  ) {}

  private async readNewRows(): Promise<void> {
    const { db } = this.services;
    const rows = await readLog(db, this.key, this.applied);
    this.doc.transact(() => {
      for (const { id, data } of rows) {
        Y.applyUpdate(this.doc, data);
        this.applied.push(id);
      }
    });
    if (this.applied.length <= MAX_LOG_ROWS) return;
    await compactLog(db, this.key);
    this.applied = [];
  }
}
