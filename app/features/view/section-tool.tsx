import { Box, FlipVertical2, MoveVertical, Trash2 } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Button, IconButton } from "@/app/shared/ui/button";
import { toastError } from "@/app/shared/ui/toast-error";
import { AXIS_NAMES } from "@/core/edits/motion";
import { projectPoint } from "@/core/geometry/frames";
import { normalize, scale } from "@/core/geometry/vec3";
import {
  boxSections,
  moveSection,
  padBox,
  sectionBoxOf,
  sectionOnFace,
  sectionOutlines,
} from "@/core/viewpoints/sections";
import { MAX_SECTIONS, type SectionPlane } from "@/core/viewpoints/viewpoint";
import type { Navigation } from "@/viewer/tools/navigation";
import type { Viewer } from "@/viewer/viewer";
import { Anchored } from "./anchored";
import { axisGauge, Handle } from "./handle";
import { formatMetres } from "./lengths";
import { ToolPanel } from "./tool-panel";
import { useView, useViewState } from "./view-provider";
import { changeSetup, type ViewStore } from "./view-state";

const OUTLINE_COLOR = 0x3b74f0;
/** Metres. */
const KEY_STEP = 0.1;
const BOX_MARGIN = 0.5;

function setSections(store: ViewStore, sections: SectionPlane[]): void {
  changeSetup(store, { sections, plan: null });
}

function describe({ location, direction }: SectionPlane): string {
  const axis = normalize(direction).findIndex((part) => Math.abs(part) > 1 - 1e-6);
  return axis < 0 ? "At an angle" : `${AXIS_NAMES[axis]} ${formatMetres(location[axis])}`;
}

function SectionHandle({ viewer, plane, index }: { viewer: Viewer; plane: SectionPlane; index: number }): ReactNode {
  const { store } = useView();

  function grab(): (metres: number) => void {
    const { sections } = store.getState();
    changeSetup(store, {});
    return (metres) => store.setState({ sections: moveSection(sections, index, metres) });
  }

  return (
    <Anchored point={plane.location}>
      <Handle
        viewer={viewer}
        label={`Move section ${index + 1}`}
        keyStep={KEY_STEP}
        gaugeFrom={(start) => axisGauge(viewer, plane.location, normalize(plane.direction), start)}
        onGrab={grab}
        className="bg-accent text-on-accent"
      >
        <MoveVertical className="size-3.5" />
      </Handle>
    </Anchored>
  );
}

function SectionRow({ plane, index, inBox }: { plane: SectionPlane; index: number; inBox: boolean }): ReactNode {
  const { store } = useView();
  const flipped = { ...plane, direction: scale(plane.direction, -1) };
  return (
    <li className="flex h-7 items-center gap-1">
      <span className="w-4 text-muted">{index + 1}</span>
      <span className="flex-1 tabular-nums">{describe(plane)}</span>
      {!inBox && (
        <IconButton
          icon={FlipVertical2}
          size="sm"
          label={`Flip section ${index + 1}`}
          onClick={() => setSections(store, store.getState().sections.with(index, flipped))}
        />
      )}
      <IconButton
        icon={Trash2}
        size="sm"
        label={`Remove section ${index + 1}`}
        onClick={() => setSections(store, store.getState().sections.toSpliced(index, 1))}
      />
    </li>
  );
}

export function SectionTool({ viewer, navigation }: { viewer: Viewer; navigation: Navigation }): ReactNode {
  const view = useView();
  const sections = useViewState((state) => state.sections);
  const isBox = sectionBoxOf(sections) !== null;
  const takesMore = !isBox && sections.length < MAX_SECTIONS;

  useEffect(() => {
    if (!takesMore) return;
    return view.clicks.add(({ x, y }) =>
      viewer.pickExact(x, y).then((pick) => {
        if (pick) setSections(view.store, [...view.store.getState().sections, sectionOnFace(pick.point, pick.normal)]);
      }, toastError),
    );
  }, [view, viewer, takesMore]);

  useEffect(() => {
    const bounds = navigation.knownBounds;
    const outlines = bounds ? sectionOutlines(sections, bounds) : [];
    viewer.setLines(
      "sections",
      outlines.map(([start, end]) => ({
        start: projectPoint(start),
        end: projectPoint(end),
        color: OUTLINE_COLOR,
        width: 1.5,
      })),
    );
    return () => viewer.setLines("sections", []);
  }, [viewer, navigation, sections]);

  async function addBox(): Promise<void> {
    const { selection } = view.workspace.getState();
    const bounds = (await viewer.getObjectBounds(selection)) ?? (await navigation.loadMainBounds());
    if (bounds) setSections(view.store, boxSections(padBox(bounds, BOX_MARGIN)));
  }

  return (
    <>
      {sections.map((plane, index) => (
        <SectionHandle key={index} viewer={viewer} plane={plane} index={index} />
      ))}
      <ToolPanel
        title="Sections"
        hint={
          takesMore
            ? "Click a face to put a section along it, then drag its handle."
            : "Drag a handle to move that side."
        }
      >
        {sections.length > 0 && (
          <ol className={isBox ? "grid grid-cols-2 gap-x-3 text-xs" : undefined}>
            {sections.map((plane, index) => (
              <SectionRow key={index} plane={plane} index={index} inBox={isBox} />
            ))}
          </ol>
        )}
        <div className="flex gap-2">
          <Button
            size="sm"
            icon={Box}
            title="Around the selection, or around everything"
            onClick={() => addBox().catch(toastError)}
          >
            Section box
          </Button>
          <Button
            size="sm"
            variant="ghost"
            disabled={sections.length === 0}
            onClick={() => setSections(view.store, [])}
          >
            Remove all
          </Button>
        </div>
      </ToolPanel>
    </>
  );
}
