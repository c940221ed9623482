import { Pause, Play } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { lookingHost } from "@/app/features/view/looking-host";
import { reportBusy } from "@/app/features/view/use-viewer";
import { useBackground, useViewSettings } from "@/app/features/view/view-settings";
import { IconButton } from "@/app/shared/ui/button";
import { Dialog } from "@/app/shared/ui/dialog";
import { Notice } from "@/app/shared/ui/states";
import { usePlayback } from "@/app/shared/ui/use-playback";
import type { TimeSpan } from "@/core/issues/statistics";
import { DAY, formatDay, type Seconds } from "@/core/issues/time";
import { attachControls } from "@/viewer/tools/controls";
import { Navigation } from "@/viewer/tools/navigation";
import type { Viewer } from "@/viewer/viewer";
import type { OpenTiles } from "./open-tiles";

const FORMS = { original: "The original form", "multi-variant": "The multi-variant form" };

function Scrubber({ span, viewer }: { span: TimeSpan; viewer: Viewer | null }): ReactNode {
  const [date, setDate] = useState<Seconds | null>(null);
  const [isPlaying, setPlaying] = usePlayback(span, () => date, setDate);
  useEffect(() => viewer?.setDate(date), [viewer, date]);
  const day = formatDay(date ?? span.end);
  return (
    <div className="mt-2 flex items-center gap-3">
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? "Pause" : "Play"}
        onClick={() => setPlaying(!isPlaying)}
      />
      <input
        type="range"
        aria-label="Date of the tiles"
        aria-valuetext={day}
        min={0}
        max={Math.ceil((span.end - span.start) / DAY)}
        value={Math.ceil(((date ?? span.end) - span.start) / DAY)}
        className="min-w-0 flex-1 accent-accent"
        onChange={({ target }) => {
          setPlaying(false);
          setDate(target.value === target.max ? null : span.start + target.valueAsNumber * DAY);
        }}
      />
      <p className="w-24 text-right font-semibold tabular-nums">{day}</p>
    </div>
  );
}

export function TilesPlayer({ name, tiles, onClose }: { name: string; tiles: OpenTiles; onClose(): void }): ReactNode {
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const [viewer, setViewer] = useState<Viewer | null>(null);
  const [error, setError] = useState("");
  const { quality, edges } = useViewSettings();
  const background = useBackground();
  const span = useMemo(() => tiles.span && { start: tiles.span.start - DAY, end: tiles.span.finish + DAY }, [tiles]);
  useEffect(() => {
    if (!canvas) return;
    const shown = tiles.show(canvas, { quality, edges, background });
    const navigation = new Navigation(shown, () => {});
    const controls = new AbortController();
    attachControls(canvas, navigation, lookingHost(shown, navigation), controls.signal);
    reportBusy(shown);
    shown.on("error", ({ message }) => setError(message));
    setViewer(shown);
    return () => {
      controls.abort();
      navigation.stop();
      shown.dispose();
      setViewer(null);
    };
  }, [canvas, tiles, quality, edges, background]);
  return (
    <Dialog open size="xl" title={name} description={`${FORMS[tiles.method]} of 3D Tiles.`} onOpenChange={onClose}>
      <canvas
        ref={setCanvas}
        tabIndex={0}
        aria-label="The tiles in 3D"
        className="h-[55dvh] w-full touch-none rounded-md border"
      />
      {span ? (
        <Scrubber span={span} viewer={viewer} />
      ) : (
        <p className="mt-2 text-muted">Nothing in it changes over time.</p>
      )}
      <Notice tone="danger">{error}</Notice>
    </Dialog>
  );
}
