import clsx from "clsx";
import { Copy, Trash2 } from "lucide-react";
import { type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import { Button, IconButton } from "@/app/shared/ui/button";
import { copyText } from "@/app/shared/ui/clipboard";
import { toastError } from "@/app/shared/ui/toast-error";
import { AXIS_NAMES } from "@/core/edits/motion";
import { type ProjectPoint, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { distance, lerp, subtract } from "@/core/geometry/vec3";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import type { ScreenPosition } from "@/viewer/tools/gestures";
import type { ExactPick, Viewer } from "@/viewer/viewer";
import { Anchored } from "./anchored";
import { formatMetres } from "./lengths";
import { ToolPanel } from "./tool-panel";
import { LINE_COLOR } from "./use-drawn-scene";
import { useView, useViewState } from "./view-provider";
import { changeSetup } from "./view-state";

type Line = Viewpoint["lines"][number];

/** CSS pixels. */
const SNAP_RADIUS = 12;
/** More lines than this are a drawing that came with a viewpoint, and labels would bury it. */
const MAX_LABELLED = 50;

const lengthOf = ({ start, end }: Line): number => distance(start, end);

function useMeasurements(): Line[] {
  const lines = useViewState((state) => state.lines);
  return lines.length > MAX_LABELLED ? [] : lines.filter((line) => lengthOf(line) > 0);
}

function Mark({ point, snapped = false }: { point: ProjectPoint; snapped?: boolean }): ReactNode {
  return (
    <Anchored point={point}>
      <span className={clsx("border-[#e8590c] border-2 bg-white", snapped ? "size-3" : "size-2 rounded-full")} />
    </Anchored>
  );
}

function Measurement({ line }: { line: Line }): ReactNode {
  return (
    <>
      <Mark point={line.start} />
      <Mark point={line.end} />
      <Anchored point={projectPoint(lerp(line.start, line.end, 0.5))}>
        <span className="whitespace-nowrap rounded bg-ink px-1.5 py-0.5 font-medium text-surface text-xs tabular-nums">
          {formatMetres(lengthOf(line))}
        </span>
      </Anchored>
    </>
  );
}

/** A measurement is a line of the viewpoint, so it is saved with a view and travels in BCF. */
export function Measurements(): ReactNode {
  return useMeasurements().map((line) => <Measurement key={`${line.start} ${line.end}`} line={line} />);
}

function Components({ vector, prefix = "" }: { vector: Vec3; prefix?: string }): ReactNode {
  return (
    <dl className="flex flex-wrap gap-x-2.5 text-xs tabular-nums">
      {AXIS_NAMES.map((name, axis) => (
        <div key={name} className="flex gap-1">
          <dt className="text-muted">{prefix + name}</dt>
          <dd>{formatMetres(vector[axis]).replace(" m", "")}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The exact point under the pointer. One pick runs at a time, and then the latest position is tried. */
function useHoveredPoint(viewer: Viewer): ExactPick | null {
  const view = useView();
  const [hovered, setHovered] = useState<ExactPick | null>(null);
  useEffect(() => {
    let wanted: ScreenPosition | null = null;
    let isPicking = false;
    async function pickWanted(): Promise<void> {
      const at = wanted;
      isPicking = true;
      setHovered(at && (await viewer.pickExact(at.x, at.y, SNAP_RADIUS).catch(() => null)));
      isPicking = false;
      if (at !== wanted) await pickWanted();
    }
    return view.pointerMoves.add((at) => {
      wanted = at;
      if (!isPicking) pickWanted();
    });
  }, [view, viewer]);
  return hovered;
}

/** Makes a measurement of every two clicks. Gives the first point while it waits for the second, and a way to drop it. */
function useFirstPoint(viewer: Viewer): [point: ProjectPoint | null, cancel: () => void] {
  const { store, clicks } = useView();
  const first = useRef<ProjectPoint | null>(null);
  const [shown, setShown] = useState<ProjectPoint | null>(null);
  const setFirst = useCallback((point: ProjectPoint | null): void => {
    first.current = point;
    setShown(point);
  }, []);

  useEffect(() => {
    function place(pick: ExactPick | null): void {
      if (!pick) return;
      const line = first.current && { start: first.current, end: pick.point };
      if (line && lengthOf(line) > 0) changeSetup(store, { lines: [...store.getState().lines, line] });
      setFirst(line ? null : pick.point);
    }
    // In the order of the clicks, although the first may have to wait for a tile and the second not.
    let placed = Promise.resolve();
    return clicks.add(({ x, y }) => {
      placed = Promise.all([viewer.pickExact(x, y, SNAP_RADIUS), placed]).then(([pick]) => place(pick), toastError);
    });
  }, [store, clicks, viewer, setFirst]);
  return [shown, () => setFirst(null)];
}

export function MeasureTool({ viewer }: { viewer: Viewer }): ReactNode {
  const { store } = useView();
  const measurements = useMeasurements();
  const hovered = useHoveredPoint(viewer);
  const [start, cancel] = useFirstPoint(viewer);
  const draft = start && hovered && { start, end: hovered.point };
  const read = hovered?.point ?? start ?? measurements.at(-1)?.end;

  useEffect(() => {
    if (!start || !hovered) return;
    viewer.setLines("measuring", [{ start, end: hovered.point, color: LINE_COLOR }]);
    return () => viewer.setLines("measuring", []);
  }, [viewer, start, hovered]);

  const remove = (line: Line): void =>
    changeSetup(store, { lines: store.getState().lines.filter((other) => other !== line) });

  return (
    <>
      {draft ? <Measurement line={draft} /> : start && <Mark point={start} />}
      {hovered && <Mark point={hovered.point} snapped={hovered.snapped} />}
      <ToolPanel
        title="Measure"
        hint={`Click the ${start ? "second" : "first"} point. It snaps to corners.`}
        onCancel={start ? cancel : undefined}
      >
        <section
          aria-label="Coordinates"
          className="flex min-h-8 items-center justify-between rounded-md bg-subtle py-1 pr-1 pl-2"
        >
          {read ? (
            <Components vector={read} />
          ) : (
            <p className="text-muted text-xs">Point at the model for coordinates.</p>
          )}
          {read && (
            <IconButton
              icon={Copy}
              size="sm"
              label="Copy the coordinates"
              onClick={() => copyText(read.map((value) => value.toFixed(3)).join(", "))}
            />
          )}
        </section>
        {measurements.length > 0 && (
          <>
            <ol aria-label="Measurements" className="flex flex-col gap-1.5">
              {measurements.map((line, index) => (
                <li key={`${line.start} ${line.end}`} className="flex items-start justify-between">
                  <div>
                    <p className="font-medium tabular-nums">{formatMetres(lengthOf(line))}</p>
                    <Components prefix="Δ" vector={subtract(line.end, line.start)} />
                  </div>
                  <IconButton
                    icon={Trash2}
                    size="sm"
                    label={`Remove measurement ${index + 1}`}
                    onClick={() => remove(line)}
                  />
                </li>
              ))}
            </ol>
            <Button size="sm" className="self-start" onClick={() => changeSetup(store, { lines: [] })}>
              Remove all
            </Button>
          </>
        )}
      </ToolPanel>
    </>
  );
}
