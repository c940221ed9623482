import clsx from "clsx";
import { House } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import type { Vec3 } from "@/core/geometry/frames";
import { add, dot, scale } from "@/core/geometry/vec3";
import { cameraAxes, DOWN, HOME_DIRECTION, NORTH, UP } from "@/core/viewpoints/camera";
import type { Navigation } from "@/viewer/tools/navigation";
import type { Viewer } from "@/viewer/viewer";
import { ToolButton, VIEW_SHORTCUTS } from "./tool-button";

/** CSS pixels. */
const SIDE = 56;

/** Each with the direction that looks at it. Their keys are 1 to 6. */
const FACES: readonly { name: string; direction: Vec3 }[] = [
  { name: "South", direction: NORTH },
  { name: "East", direction: [-1, 0, 0] },
  { name: "North", direction: [0, -1, 0] },
  { name: "West", direction: [1, 0, 0] },
  { name: "Top", direction: DOWN },
  { name: "Bottom", direction: UP },
];

/** A face is three by three: its rim looks from an edge or a corner of the cube. */
const CELLS = [1, 0, -1].flatMap((up) => [-1, 0, 1].map((right) => ({ right, up })));

interface CubeProps {
  viewer: Viewer;
  navigation: Navigation;
}

function Face({ viewer, navigation, index }: CubeProps & { index: number }): ReactNode {
  const { name, direction } = FACES[index];
  const axes = cameraAxes({ direction, up: UP });
  const lookAlong = (along: Vec3): Promise<void> => navigation.frame(null, { direction: along });
  useShortcut({ keys: `${index + 1}`, label: `Look from the ${name.toLowerCase()}`, group: VIEW_SHORTCUTS }, () =>
    lookAlong(direction),
  );

  const follow = useCallback(
    (element: HTMLDivElement) => {
      const face = cameraAxes({ direction, up: UP });
      function turn(): void {
        const { right, up, forward } = cameraAxes(viewer.getCamera());
        const onScreen = (vector: Vec3): number[] => [dot(vector, right), -dot(vector, up)];
        const columns = [face.right, scale(face.up, -1), scale(face.forward, -SIDE / 2)];
        element.style.transform = `matrix(${columns.flatMap(onScreen).join()})`;
        element.style.visibility = dot(face.forward, forward) > 0.02 ? "visible" : "hidden";
      }
      turn();
      return viewer.on("camera", turn);
    },
    [viewer, direction],
  );

  return (
    <div
      ref={follow}
      style={{ width: SIDE, height: SIDE }}
      className="pointer-events-auto absolute inset-0 m-auto grid grid-cols-[1fr_38px_1fr] grid-rows-[1fr_38px_1fr] border border-line-strong bg-raised"
    >
      {CELLS.map(({ right, up }) => {
        const isMiddle = right === 0 && up === 0;
        return (
          <button
            key={`${right} ${up}`}
            type="button"
            tabIndex={-1}
            aria-hidden={!isMiddle}
            aria-label={isMiddle ? `Look from the ${name.toLowerCase()}` : undefined}
            className={clsx(
              "font-medium text-[10px] text-muted hover:text-accent",
              isMiddle ? "hover:bg-accent-soft" : "hover:bg-accent/40",
            )}
            onClick={() => lookAlong(add(direction, add(scale(axes.right, -right), scale(axes.up, -up))))}
          >
            {isMiddle && name}
          </button>
        );
      })}
    </div>
  );
}

export function ViewCube({ viewer, navigation }: CubeProps): ReactNode {
  return (
    <div className="relative size-26 @max-md:-m-3 @max-md:scale-75">
      {FACES.map(({ name }, index) => (
        <Face key={name} viewer={viewer} navigation={navigation} index={index} />
      ))}
      <div className="pointer-events-auto absolute -top-1 -right-1">
        <ToolButton
          icon={House}
          size="sm"
          label="Home view"
          shortcut="home"
          tooltipSide="left"
          onPress={() => navigation.frame(null, { direction: HOME_DIRECTION })}
        />
      </div>
    </div>
  );
}
