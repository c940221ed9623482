import { api } from "@/app/shared/api/client";
import { errorMessage, errorStatus } from "@/app/shared/api/errors";
import { refreshOnChange } from "@/app/shared/api/refresh-on-change";
import { toast } from "@/app/shared/ui/toast";
import { coalesce } from "@/core/coalesce";
import { discardItem, itemsOf, keepItem, loadOutbox, type OutboxItem, type Write } from "./outbox-store";

export type Post = Exclude<Write, { kind: "draft" }>;
type PostItem = Extract<OutboxItem, Post>;

export type Delivery = "sent" | "queued";

/** How long a form waits for the answer before it leaves the write to the outbox. */
const PATIENCE_MS = 8000;
const GIVE_UP_MS = 120_000;
const RETRY_MS = 5000;
const WORTH_RETRYING = [401, 408, 429];

const beingSent = new Set<string>();
let sendNow: (() => Promise<void>) | undefined;

function isRefusal(error: unknown): boolean {
  const status = errorStatus(error) ?? 500;
  return status < 500 && !WORTH_RETRYING.includes(status);
}

function waitingPosts(userId: string): PostItem[] {
  return itemsOf(userId).flatMap((item) => (item.kind === "draft" || item.refusal ? [] : [item]));
}

/** The server stores an id once, so it does no harm if two tabs send an item, or an answer is lost. */
async function send(item: PostItem): Promise<void> {
  const options = { signal: AbortSignal.timeout(GIVE_UP_MS) };
  beingSent.add(item.id);
  try {
    if (item.kind === "issue") await api.issues.create.mutate(item.input, options);
    else await api.issues.addComment.mutate(item.input, options);
    await discardItem(item.id);
    // Its author sees it even while the sockets are down.
    const issueId = item.kind === "issue" ? item.input.id : item.input.issueId;
    refreshOnChange({ kind: "issue", issueId, notified: [] }, item.userId);
  } finally {
    beingSent.delete(item.id);
  }
}

export async function handBack(item: OutboxItem, refusal: string): Promise<void> {
  await keepItem({ ...item, refusal });
  toast("Something you wrote was refused. It is kept under “not saved”, in the header.", { tone: "danger" });
}

/** Stores the write locally, then sends it. Throws if the server refuses it at once, so the form keeps its text. */
export async function post(userId: string, write: Post): Promise<Delivery> {
  const item: PostItem = { ...write, id: write.input.id, userId, writtenAt: Date.now() };
  const mustWait = item.kind === "comment" && waitingPosts(userId).some(({ kind }) => kind === "comment");
  if (!(await keepItem(item))) return send(item).then(() => "sent");
  if (mustWait) {
    void sendNow?.();
    return "queued";
  }
  return new Promise((resolve, reject) => {
    let isFormWaiting = true;
    const patience = setTimeout(() => {
      isFormWaiting = false;
      resolve("queued");
    }, PATIENCE_MS);
    send(item)
      .finally(() => clearTimeout(patience))
      .then(
        () => resolve("sent"),
        async (error) => {
          if (!isRefusal(error)) return resolve("queued");
          if (!isFormWaiting) return handBack(item, errorMessage(error));
          await discardItem(item.id);
          reject(error);
        },
      );
  });
}

async function sendWaiting(userId: string): Promise<void> {
  await loadOutbox();
  if (waitingPosts(userId).length === 0) return;
  // Another user may have signed in, in another tab, since this page was loaded.
  const account = await api.account.state.query().catch(() => null);
  if (account?.user?.id !== userId) return;
  for (const item of waitingPosts(userId)) {
    if (beingSent.has(item.id)) return;
    try {
      await send(item);
    } catch (error) {
      if (isRefusal(error)) await handBack(item, errorMessage(error));
      // One item on which the server fails must not hold up the rest.
      else if (errorStatus(error) !== 500) return;
    }
  }
}

/** Sends what waits, in order, now and every few seconds. Returns the function that stops it. */
export function startSending(userId: string): () => void {
  sendNow = coalesce(() => sendWaiting(userId));
  const timer = setInterval(() => waitingPosts(userId).length > 0 && sendNow?.(), RETRY_MS);
  void sendNow();
  return () => {
    clearInterval(timer);
    sendNow = undefined;
  };
}
