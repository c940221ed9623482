import { MousePointer2, Video } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { Anchored, ViewOverlay } from "@/app/features/view/anchored";
import { distance } from "@/core/geometry/vec3";
import { sameValue } from "@/core/issues/issue";
import type { Peer } from "@/core/live/presence";
import type { Outline } from "@/viewer/viewer";
import { useLeader } from "./following";
import { usePeers } from "./presence-store";

/** Metres. The marker of a camera this near to ours would only flit about the screen. */
const SAME_PLACE = 1;

const TAG = "max-w-36 truncate rounded px-1.5 font-medium text-[11px] text-white leading-5 shadow-float";

function useOutlines(): void {
  const viewer = useWorkspace((state) => state.viewer);
  useEffect(() => {
    if (!viewer) return;
    let shown: Outline[] = [];
    function update(): void {
      const outlines = usePeers
        .getState()
        .peers.flatMap(({ user, selection: objects = [] }) =>
          objects.length > 0 ? [{ color: Number.parseInt(user.color.slice(1), 16), objects }] : [],
        );
      // New outlines draw a new frame, which a cursor's move must not.
      if (sameValue(outlines, shown)) return;
      shown = outlines;
      viewer?.setOutlines(outlines);
    }
    update();
    return usePeers.subscribe(update);
  }, [viewer]);
}

function Markers({ peer: { user, cursor, camera } }: { peer: Peer }): ReactNode {
  const viewer = useWorkspace((state) => state.viewer);
  const isFollowed = useLeader(({ leader }) => leader?.userId === user.id);
  const isElsewhere = camera && viewer && distance(camera.position, viewer.getCamera().position) > SAME_PLACE;
  return (
    <>
      {isElsewhere && !isFollowed && (
        <Anchored point={camera.position} data-camera-of={user.name} className="data-occluded:opacity-60">
          <span className={`${TAG} flex items-center gap-1`} style={{ background: user.color }}>
            <Video className="size-3.5" />
            <span className="truncate">{user.name}</span>
          </span>
        </Anchored>
      )}
      {cursor && (
        <Anchored point={cursor} data-cursor-of={user.name} className="data-occluded:opacity-60">
          <MousePointer2 className="absolute -top-[3px] -left-[3px] size-5 text-white" style={{ fill: user.color }} />
          <span className={`${TAG} absolute top-3.5 left-3.5`} style={{ background: user.color }}>
            {user.name}
          </span>
        </Anchored>
      )}
    </>
  );
}

/** The others' selections, cursors and cameras in the 3D view. */
export function PeerMarkers(): ReactNode {
  const peers = usePeers((state) => state.peers);
  useOutlines();
  return (
    <ViewOverlay>
      <div aria-hidden>
        {peers.map((peer) => (
          <Markers key={peer.clientId} peer={peer} />
        ))}
      </div>
    </ViewOverlay>
  );
}
