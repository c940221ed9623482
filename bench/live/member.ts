import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type ProjectPoint, projectPoint } from "@/core/geometry/frames";
import type { IssueComment } from "@/core/issues/issue";
import type { Presence } from "@/core/live/presence";
import { observeChanges, type ProjectChange } from "@/core/live/project-change";
import type { RoomClient } from "@/core/live/room-client";
import { commentsOf } from "@/core/live/thread";
import { openRoom } from "@/server/features/live/testing/clients";
import { connect } from "@/server/testing/client";
import type { Deliveries } from "./deliveries";
import { followChanges, type Session, type Traffic } from "./page-queries";

const CURSOR_EVERY_MS = 100;
const SELECTION_EVERY_MS = 2000;
const COMMENT_EVERY_MS = 10_000;
const RETRY_MS = 500;

export interface Meeting {
  readonly projectId: string;
  readonly issueId: string;
  readonly size: number;
  readonly comments: Deliveries;
  readonly selections: Deliveries;
  readonly traffic: Traffic;
  /** The text of each comment that the server has acknowledged. */
  readonly acknowledged: string[];
}

const somewhere = (): ProjectPoint => projectPoint([Math.random() * 60, Math.random() * 40, Math.random() * 20]);

/** One person with the project and the meeting's issue open, as a browser has them. */
export class Member {
  private readonly project: RoomClient;
  private readonly thread: RoomClient;
  private readonly draft: RoomClient;
  private readonly onChange: (change: ProjectChange) => void;
  private presence: Presence;

  constructor(
    private readonly index: number,
    private readonly session: Session,
    private readonly meeting: Meeting,
  ) {
    const { projectId, issueId, comments, selections } = meeting;
    this.project = openRoom(session, { kind: "project", id: projectId });
    this.thread = openRoom(session, { kind: "thread", id: issueId });
    this.draft = openRoom(session, { kind: "draft", id: issueId });
    this.onChange = followChanges(session, meeting);
    this.refreshOnChanges();
    const pose = { position: somewhere(), direction: [0, 1, 0], up: [0, 0, 1], aspect: 16 / 9 } as const;
    this.presence = { issueId, camera: { projection: "perspective", fieldOfView: 50, ...pose } };

    const { awareness } = this.project.provider;
    awareness.on("change", ({ added, updated }: Record<string, number[]>) => {
      for (const clientId of [...added, ...updated]) {
        const { selection }: Presence = awareness.getStates().get(clientId) ?? {};
        if (selection) selections.receive(selection[0].key, index);
      }
    });
    const thread = commentsOf<IssueComment>(this.thread.doc);
    thread.observe(({ keysChanged }) => {
      for (const id of keysChanged) comments.receive(thread.get(id)?.text ?? "", index);
    });
  }

  /** Connected to the project and the thread, and seeing everyone else. */
  get isSettled(): boolean {
    const isLive = this.project.status.isLive && this.thread.status.isLive;
    return isLive && this.project.provider.awareness.getStates().size === this.meeting.size;
  }

  get isRefused(): boolean {
    return Boolean(this.project.status.refusal && this.thread.status.refusal);
  }

  get commentTexts(): string[] {
    return [...commentsOf<IssueComment>(this.thread.doc).values()].map(({ text }) => text);
  }

  /** Resolves after the signal, once each comment that it began has been acknowledged. */
  async takePart(signal: AbortSignal): Promise<void> {
    const posts: Promise<void>[] = [];
    const every = async (intervalMs: number, act: () => unknown): Promise<void> => {
      for (let due = performance.now() + Math.random() * intervalMs; ; due += intervalMs) {
        await sleep(Math.max(0, due - performance.now()));
        if (signal.aborted) return;
        act();
      }
    };
    await Promise.all([
      every(CURSOR_EVERY_MS, () => this.share({ cursor: somewhere() })),
      every(SELECTION_EVERY_MS, () => this.select()),
      every(COMMENT_EVERY_MS, () => posts.push(this.comment())),
    ]);
    await Promise.all(posts);
  }

  close(): void {
    this.project.close();
    this.thread.close();
    this.draft.close();
  }

  /** As a browser does, it also reads everything afresh each time that it connects. */
  private refreshOnChanges(): void {
    observeChanges(this.project.doc, this.onChange);
    let wasLive = false;
    this.project.subscribe(() => {
      const { isLive } = this.project.status;
      if (isLive && !wasLive) this.onChange({ kind: "project" });
      wasLive = isLive;
    });
  }

  private share(change: Presence): void {
    this.presence = { ...this.presence, ...change };
    this.project.provider.awareness.setLocalState(this.presence);
  }

  private select(): void {
    const key = randomUUID().slice(0, 22);
    this.meeting.selections.send(key, this.index);
    this.share({ selection: [{ modelId: this.meeting.projectId, key }] });
  }

  /** Like the outbox, it sends the same id until an answer comes. */
  private async comment(): Promise<void> {
    const { issueId, comments, acknowledged } = this.meeting;
    const input = { id: randomUUID(), issueId, text: `Please lower the duct at grid line ${randomUUID()}.` };
    const { api } = connect(this.session.url, this.session.cookie);
    comments.send(input.text, this.index);
    for (let triesLeft = 120; ; triesLeft--) {
      try {
        await api.issues.addComment.mutate(input);
        acknowledged.push(input.text);
        this.onChange({ kind: "issue", issueId, notified: [] });
        return;
      } catch (error) {
        if (triesLeft === 0) throw error;
        await sleep(RETRY_MS);
      }
    }
  }
}
