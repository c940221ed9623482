import { useEffect } from "react";
import { create } from "zustand";
import { sharePresence, usePeers } from "@/app/features/live/presence-store";
import { useView } from "@/app/features/view/view-provider";
import type { ViewState } from "@/app/features/view/view-state";
import { type Motion, motionMatrix } from "@/core/edits/motion";
import { MAX_SHARED_OBJECTS } from "@/core/live/presence";
import type { ObjectRef } from "@/core/models/object-ref";
import type { Viewer, ViewerEvents } from "@/viewer/viewer";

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

const currentDrags = (): Drag[] =>
  [useOwnDrag.getState(), ...usePeers.getState().peers].flatMap(({ drag }) => drag ?? []);

/** Draws everybody's drags. */
export function useDragPreviews(viewer: Viewer): void {
  const { store } = useView();
  useEffect(() => {
    let drawn = "[]";
    /** Drags that were under way when their model's next revision came. Dropped before its tiles load, they would jump back. */
    const held = new Map<string, Drag[]>();

    function draw(): void {
      const drags = [...[...held.values()].flat(), ...currentDrags()];
      // Peers change with every move of a cursor, and most of those need no new frame.
      const wanted = JSON.stringify(drags);
      if (wanted === drawn) return;
      drawn = wanted;
      viewer.setPreviews(drags.map((drag) => ({ objects: drag.objects, matrix: motionMatrix(drag) })));
    }

    function hold({ shownModels }: ViewState, before: ViewState): void {
      if (shownModels === before.shownModels) return;
      for (const { modelId, number, isLatest } of shownModels) {
        const old = before.shownModels.find((model) => model.modelId === modelId);
        if (!old || old.number === number) continue;
        const inModel = currentDrags().map((drag) => ({
          ...drag,
          objects: drag.objects.filter((object) => object.modelId === modelId),
        }));
        held.set(modelId, isLatest && old.isLatest ? inModel : []);
      }
    }

    function release({ modelId }: ViewerEvents["revision"]): void {
      held.delete(modelId);
      draw();
    }

    const stops = [
      useOwnDrag.subscribe(draw),
      usePeers.subscribe(draw),
      store.subscribe(hold),
      viewer.on("revision", release),
    ];
    draw();
    return () => {
      for (const stop of stops) stop();
    };
  }, [viewer, store]);
}
