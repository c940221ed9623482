import clsx from "clsx";
import { CircleAlert, Clock, Copy, RotateCw, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/shared/ui/button";
import { copyText } from "@/app/shared/ui/clipboard";
import { discardItem, keepItem, type OutboxItem, textOf } from "./outbox-store";

const LABELS = { issue: "New issue", comment: "Comment", draft: "Description or markup" };

function snapshotOf(item: OutboxItem): string | undefined {
  if (item.kind === "draft") return undefined;
  const viewpoint = item.kind === "issue" ? item.input.viewpoints?.[0] : item.input.viewpoint;
  return viewpoint?.snapshot?.startsWith("data:") ? viewpoint.snapshot : undefined;
}

/** A write that waits, or one that was refused, with its text. */
export function UnsavedItem({ item }: { item: OutboxItem }): ReactNode {
  const { refusal, kind, id } = item;
  const snapshot = snapshotOf(item);
  return (
    <li className={clsx("flex flex-col gap-1.5 rounded-md border border-dashed p-2", refusal && "border-danger")}>
      <p className={clsx("flex items-center gap-1.5 font-medium text-xs", refusal ? "text-danger" : "text-muted")}>
        {refusal ? <CircleAlert /> : <Clock />}
        {LABELS[kind]} · {refusal ? "refused" : "waiting to be sent"}
      </p>
      {refusal && <p className="text-danger text-xs">{refusal}</p>}
      <div className="flex items-start gap-2">
        <p className={clsx("wrap-anywhere min-w-0 flex-1 whitespace-pre-wrap", !refusal && "line-clamp-4")}>
          {textOf(item)}
        </p>
        {snapshot && <img src={snapshot} alt="Snapshot" className="w-20 rounded border" />}
      </div>
      {refusal && (
        <div className="flex flex-wrap gap-1.5">
          <Button size="sm" icon={Copy} onClick={() => copyText(textOf(item))}>
            Copy text
          </Button>
          {kind !== "draft" && (
            <Button size="sm" icon={RotateCw} onClick={() => keepItem({ ...item, refusal: undefined })}>
              Try again
            </Button>
          )}
          <Button size="sm" variant="ghost" icon={Trash2} onClick={() => discardItem(id)}>
            Discard
          </Button>
        </div>
      )}
    </li>
  );
}
