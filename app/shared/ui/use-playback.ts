import { useEffect, useEffectEvent, useState } from "react";
import type { TimeSpan } from "@/core/issues/statistics";
import type { Seconds } from "@/core/issues/time";

const PLAY_MS = 15_000;

/** Runs the date from where it is to the end of the span, and leaves it at null. */
export function usePlayback(
  span: TimeSpan,
  getDate: () => Seconds | null,
  setDate: (date: Seconds | null) => void,
): [isPlaying: boolean, setPlaying: (isPlaying: boolean) => void] {
  const [isPlaying, setPlaying] = useState(false);
  const dateNow = useEffectEvent(getDate);
  useEffect(() => {
    if (!isPlaying) return;
    const from = dateNow() ?? span.start;
    const began = performance.now();
    let frame = requestAnimationFrame(function advance() {
      const next = from + ((performance.now() - began) / PLAY_MS) * (span.end - span.start);
      setDate(next < span.end ? next : null);
      if (next < span.end) frame = requestAnimationFrame(advance);
      else setPlaying(false);
    });
    return () => cancelAnimationFrame(frame);
  }, [setDate, isPlaying, span]);
  return [isPlaying, setPlaying];
}
