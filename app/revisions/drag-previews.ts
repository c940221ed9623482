import { useEffect } from "react";
import { create } from "zustand";
import { sharePresence, usePeers } from "@/app/live/presence-store";
import { type Motion, motionMatrix } from "@/core/edits/motion";
import { MAX_SHARED_OBJECTS } from "@/core/live/presence";
import type { ObjectRef } from "@/core/models/object-ref";
import type { Viewer } from "@/viewer/viewer";

export interface Drag extends Motion {
  readonly objects: readonly ObjectRef[];
}

const useOwnDrag = create<{ drag: Drag | null }>(() => ({ drag: null }));

/** Shows objects where an edit would put them, here and to the others, for as long as the component is mounted. */
export function useDrag(drag: Drag | null): void {
  useEffect(() => {
    useOwnDrag.setState({ drag });
    sharePresence({ drag: drag ? { ...drag, objects: drag.objects.slice(0, MAX_SHARED_OBJECTS) } : undefined });
  }, [drag]);
  useEffect(
    () => () => {
      useOwnDrag.setState({ drag: null });
      sharePresence({ drag: undefined });
    },
    [],
  );
}

/** Draws everybody's drags. */
export function useDragPreviews(viewer: Viewer): void {
  useEffect(() => {
    let drawn = "[]";
    function draw(): void {
      const drags = [useOwnDrag.getState(), ...usePeers.getState().peers].flatMap(({ drag }) => drag ?? []);
      // Peers change with every move of a cursor, and most of those need no new frame.
      const wanted = JSON.stringify(drags);
      if (wanted === drawn) return;
      drawn = wanted;
      viewer.setPreviews(drags.map((drag) => ({ objects: drag.objects, matrix: motionMatrix(drag) })));
    }
    const stops = [useOwnDrag.subscribe(draw), usePeers.subscribe(draw)];
    draw();
    return () => {
      for (const stop of stops) stop();
    };
  }, [viewer]);
}
