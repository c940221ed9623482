import clsx from "clsx";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { SavedNote } from "./saved-note";
import { useRoom, useRoomStatus } from "./use-room";

interface DescriptionEditorProps {
  issueId: string;
  /** Shown until the shared text has loaded. */
  fallback: string;
}

/** An issue's description, which all who may edit it type in at once. For the rest it is read-only. */
export function DescriptionEditor({ issueId, fallback }: DescriptionEditorProps): ReactNode {
  const room = useRoom("draft", issueId);
  const status = useRoomStatus(room);
  const parent = useRef<HTMLDivElement>(null);
  const [isMounted, setMounted] = useState(false);

  useEffect(() => {
    if (!room || !status.isLoaded) return;
    let isWanted = true;
    let unmount: (() => void) | undefined;
    // The editor is large, and the first picture of the model should not wait for it.
    import("./shared-text-view").then(
      ({ mountDescription }) => {
        if (!isWanted || !parent.current) return;
        unmount = mountDescription(room, parent.current);
        setMounted(true);
      },
      () => setMounted(false),
    );
    return () => {
      isWanted = false;
      unmount?.();
      setMounted(false);
    };
  }, [room, status.isLoaded]);

  return (
    <div
      className={clsx(
        "relative rounded-md border max-md:text-base",
        status.mayWrite && "border-line-strong outline-accent -outline-offset-1 focus-within:outline-2",
      )}
    >
      <div ref={parent} />
      {!isMounted && <p className="wrap-anywhere min-h-13 whitespace-pre-wrap px-2.5 py-1.5">{fallback}</p>}
      <SavedNote status={status} className="absolute right-2 -bottom-2 rounded bg-surface not-empty:px-1" />
    </div>
  );
}
