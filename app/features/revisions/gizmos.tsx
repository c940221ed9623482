import { RotateCw } from "lucide-react";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { Anchored } from "@/app/features/view/anchored";
import { axisGauge, type Gauge, Handle } from "@/app/features/view/handle";
import { useView } from "@/app/features/view/view-provider";
import { cssColor } from "@/app/shared/ui/badge";
import { AXES, AXIS_NAMES, toDegrees, toRadians } from "@/core/edits/motion";
import { type ProjectPoint, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add, scale } from "@/core/geometry/vec3";
import { depthOf, viewHeightAt } from "@/core/viewpoints/camera";
import { angleAround, spokesOf } from "@/core/viewpoints/dragging";
import type { ScreenPosition } from "@/viewer/tools/gestures";
import type { Viewer } from "@/viewer/viewer";

const AXIS_COLORS = [0xc92a2a, 0x237a37, 0x1864ab];
const ARM_PIXELS = 80;
const RING_SEGMENTS = 48;
/** A drag moves by whole centimetres, and turns by whole degrees. Finer values are typed. */
const STEPS_PER_METRE = 100;

/** The length in metres that keeps a gizmo at one size on the screen. */
function useArm(viewer: Viewer, at: ProjectPoint): number {
  return useSyncExternalStore(useView().cameraMoves.add, () => {
    const camera = viewer.getCamera();
    return (ARM_PIXELS * viewHeightAt(camera, Math.abs(depthOf(camera, at)))) / (viewer.canvas.clientHeight || 1);
  });
}

interface MoveGizmoProps {
  viewer: Viewer;
  origin: ProjectPoint;
  offset: Vec3;
  onChange(offset: Vec3): void;
}

export function MoveGizmo({ viewer, origin, offset, onChange }: MoveGizmoProps): ReactNode {
  const centre = projectPoint(add(origin, offset));
  const arm = useArm(viewer, centre);
  const tips = AXES.map((axis) => projectPoint(add(centre, scale(axis, arm))));
  useEffect(() => {
    viewer.setLines(
      "gizmo",
      tips.map((end, axis) => ({ start: centre, end, color: AXIS_COLORS[axis], width: 3 })),
    );
    return () => viewer.setLines("gizmo", []);
  });

  function moveAlong(axis: number, metres: number): void {
    const moved = (other: number): number =>
      other === axis ? Math.round((offset[axis] + metres) * STEPS_PER_METRE) / STEPS_PER_METRE : offset[other];
    onChange([moved(0), moved(1), moved(2)]);
  }

  return AXIS_NAMES.map((name, axis) => (
    <Anchored key={name} point={tips[axis]}>
      <Handle
        viewer={viewer}
        label={`Move along ${name}`}
        keyStep={1 / STEPS_PER_METRE}
        gaugeFrom={(start) => axisGauge(viewer, centre, AXES[axis], start)}
        onGrab={() => (metres) => moveAlong(axis, metres)}
        className="font-semibold text-white text-xs"
        style={{ background: cssColor(AXIS_COLORS[axis]) }}
      >
        {name}
      </Handle>
    </Anchored>
  ));
}

interface RotateGizmoProps {
  viewer: Viewer;
  pivot: ProjectPoint;
  /** An index into `AXES`. */
  axis: number;
  degrees: number;
  onChange(degrees: number): void;
}

export function RotateGizmo({ viewer, pivot, axis, degrees, onChange }: RotateGizmoProps): ReactNode {
  const arm = useArm(viewer, pivot);
  const [first, second] = spokesOf(AXES[axis]);
  const onRing = (angle: number): ProjectPoint =>
    projectPoint(add(pivot, add(scale(first, arm * Math.cos(angle)), scale(second, arm * Math.sin(angle)))));
  useEffect(() => {
    const step = (2 * Math.PI) / RING_SEGMENTS;
    const ring = Array.from({ length: RING_SEGMENTS }, (_, index) => ({
      start: onRing(index * step),
      end: onRing((index + 1) * step),
      color: AXIS_COLORS[axis],
      width: 3,
    }));
    viewer.setLines("gizmo", ring);
    return () => viewer.setLines("gizmo", []);
  });

  /** Where the ring is seen edge on, a pixel sideways is a degree. */
  function gaugeFrom(start: ScreenPosition): Gauge {
    const angleAt = ({ x, y }: ScreenPosition): number | null => angleAround(viewer.rayAt(x, y), pivot, AXES[axis]);
    const zero = angleAt(start);
    return zero === null ? ({ x }) => x : (at) => toDegrees(angleAt(at) ?? zero);
  }

  const turnBy = (change: number): void => onChange(((((Math.round(degrees + change) + 180) % 360) + 360) % 360) - 180);
  return (
    <Anchored point={onRing(toRadians(degrees))}>
      <Handle
        viewer={viewer}
        label={`Turn about ${AXIS_NAMES[axis]}`}
        keyStep={1}
        gaugeFrom={gaugeFrom}
        onGrab={() => turnBy}
        className="text-white"
        style={{ background: cssColor(AXIS_COLORS[axis]) }}
      >
        <RotateCw className="size-3.5" />
      </Handle>
    </Anchored>
  );
}
