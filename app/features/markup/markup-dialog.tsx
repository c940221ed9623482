"use client";

import { type ReactNode, useEffect } from "react";
import { type MarkupSource, openMarkup, useOpenMarkup } from "@/app/features/live/open-markup";
import { sharePresence } from "@/app/features/live/presence-store";
import { SavedNote } from "@/app/features/live/saved-note";
import { useRoom, useRoomStatus } from "@/app/features/live/use-room";
import { Dialog } from "@/app/shared/ui/dialog";
import { MarkedPicture } from "./marked-picture";
import { LARGE_PICTURE, MarkupEditor, useShapes } from "./markup-editor";

function SharedMarkup({ issueId, viewpointId, src }: MarkupSource): ReactNode {
  const room = useRoom("draft", issueId);
  const status = useRoomStatus(room);
  const shapes = useShapes(room?.doc, viewpointId);
  useEffect(() => {
    sharePresence({ markupId: viewpointId });
    return () => sharePresence({ markupId: undefined });
  }, [viewpointId]);

  if (!room || !status.mayWrite) {
    return (
      <div className="flex justify-center">
        <MarkedPicture src={src} shapes={shapes} className={LARGE_PICTURE} />
      </div>
    );
  }
  return (
    <MarkupEditor draft={room.doc} viewpointId={viewpointId} src={src}>
      <SavedNote status={status} />
    </MarkupEditor>
  );
}

/** The page's one shared markup editor. */
export function MarkupDialog(): ReactNode {
  const source = useOpenMarkup(({ sources, viewpointId }) => sources.find((one) => one.viewpointId === viewpointId));
  return (
    <Dialog title="Markup" size="xl" open={source !== undefined} onOpenChange={() => openMarkup(null)}>
      {source && <SharedMarkup {...source} />}
    </Dialog>
  );
}
