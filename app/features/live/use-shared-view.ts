import { useSearchParams } from "next/navigation";
import { useEffect, useMemo } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { MAX_SHARED_OBJECTS, type Presence } from "@/core/live/presence";
import { followedQuery } from "@/core/projects/screen";
import { useLeader } from "./following";
import { sharePresence, usePeers } from "./presence-store";

/** Shares one field for as long as the component is mounted. */
export function useShared<Field extends keyof Presence>(field: Field, value: Presence[Field] | null): void {
  useEffect(() => sharePresence({ [field]: value ?? undefined }), [field, value]);
  // Not between two values, or a follower would see the field vanish for a moment.
  useEffect(() => () => sharePresence({ [field]: undefined }), [field]);
}

/** Tells the others what this user looks at and points to. */
export function useSharedView(): void {
  const view = useView();
  const viewer = useWorkspace((state) => state.viewer);
  const selection = useWorkspace((state) => state.selection);
  const isFollowing = useLeader(({ leader }) => leader !== null);
  const params = useSearchParams();
  useShared(
    "screen",
    useMemo(() => followedQuery(params.toString()), [params]),
  );
  useShared(
    "date",
    useWorkspace((state) => state.date),
  );
  useShared(
    "issueId",
    useWorkspace((state) => state.issueId),
  );
  useShared(
    "sections",
    useViewState((state) => state.sections),
  );

  useEffect(() => {
    sharePresence({ selection: selection.slice(0, MAX_SHARED_OBJECTS) });
    return () => sharePresence({ selection: undefined });
  }, [selection]);

  // Two who followed each other would pass one camera back and forth for ever.
  useEffect(() => {
    if (!viewer || isFollowing) return;
    sharePresence({ camera: viewer.getCamera() });
    const stop = view.cameraMoves.add((camera) => sharePresence({ camera }));
    return () => {
      stop();
      sharePresence({ camera: undefined });
    };
  }, [view, viewer, isFollowing]);

  // Finding the point under the pointer costs a pick, which is wasted on an empty room.
  const hasCompany = usePeers(({ peers }) => peers.length > 0);
  useEffect(() => {
    if (!hasCompany) return;
    const stop = view.cursorMoves.add((cursor) => sharePresence({ cursor: cursor ?? undefined }));
    return () => {
      stop();
      sharePresence({ cursor: undefined });
    };
  }, [view, hasCompany]);
}
