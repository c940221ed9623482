import { type ReactNode, useEffect } from "react";
import { type MarkupSource, openMarkup, registerSource } from "@/app/features/live/open-markup";
import { useRoom, useRoomStatus } from "@/app/features/live/use-room";
import { Thumbnail } from "./marked-picture";
import { useShapes } from "./markup-editor";

interface MarkupSnapshotProps extends MarkupSource {
  className?: string;
  /** Called when the picture is clicked. */
  onShow?(): void;
}

/** A viewpoint's snapshot with its markup as it is drawn, and a button that opens the shared editor. */
export function MarkupSnapshot({ issueId, viewpointId, src, ...rest }: MarkupSnapshotProps): ReactNode {
  const room = useRoom("draft", issueId);
  const { mayWrite } = useRoomStatus(room);
  const shapes = useShapes(room?.doc, viewpointId);
  useEffect(() => registerSource({ issueId, viewpointId, src }), [issueId, viewpointId, src]);
  return <Thumbnail src={src} shapes={shapes} mayDraw={mayWrite} onOpen={() => openMarkup(viewpointId)} {...rest} />;
}
