import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { ViewOverlay } from "@/app/features/view/anchored";
import type { ProjectView } from "@/app/features/view/project-view";
import { useVariant, useView, useViewState } from "@/app/features/view/view-provider";
import { Swatch } from "@/app/shared/ui/badge";
import { formatCount } from "@/app/shared/ui/format";
import { Menu, MenuItem, MenuLabel } from "@/app/shared/ui/menu";
import { useUrlParam } from "@/app/shared/ui/url-state";
import { EMPTY_BOX, unionBox } from "@/core/geometry/box";
import type { ProjectPoint } from "@/core/geometry/frames";
import { type Anchor, anchoredObject } from "@/core/issues/anchor";
import { historyOf } from "@/core/issues/history";
import { issueVariant } from "@/core/issues/issue-variant";
import { type PinGroup, pinPosition } from "@/core/issues/pins";
import { type ShownIssue, shownAt } from "@/core/issues/tracks";
import { frameBox } from "@/core/viewpoints/camera";
import { showsIssueColors } from "@/core/viewpoints/side-views";
import { type Issues, useChoice, useIssues } from "./issues-provider";
import { PinLayer, type PlacedIssue } from "./pin-layer";
import { useOpenIssue } from "./use-open-issue";

const MOST_LISTED = 12;

function useIssueColors(): void {
  const { tracksFor } = useIssues();
  const isPast = useWorkspace((state) => state.date !== null);
  const [ghost] = useUrlParam("ghost");
  const variant = useMemo(
    () => issueVariant(tracksFor(isPast), { ghostRest: ghost !== null }),
    [tracksFor, isPast, ghost],
  );
  const isColored = useViewState(({ schedule }) => showsIssueColors(schedule?.view));
  useVariant("issues", isColored ? variant : null);
}

/** Finds where the pins of a date stand. It holds for as long as the shown models and the sections do. */
function pinPlacer(view: ProjectView): (shown: readonly ShownIssue[]) => PlacedIssue[] {
  const models = view.store.getState().shownModels.filter(({ visible }) => visible);
  const placements = new Map(models.map(({ modelId, placement }) => [modelId, placement]));
  const outdated = new Set(models.filter(({ isLatest }) => !isLatest).map(({ modelId }) => modelId));
  const points = new WeakMap<Anchor, ProjectPoint | null>();

  function pinOf({ issue, state }: ShownIssue): Anchor | null {
    const { issueId, date } = view.workspace.getState();
    const isAsRaised = issue.id === issueId && date === null && outdated.has(anchoredObject(state.pin)?.modelId ?? "");
    return (isAsRaised && historyOf(issue).values[0].state.pin) || state.pin;
  }
  function pointOf(pin: Anchor): ProjectPoint | null {
    let point = points.get(pin);
    if (point === undefined) {
      point = pinPosition(pin, placements);
      if (point && !view.showsPinAt(point)) point = null;
      points.set(pin, point);
    }
    return point;
  }
  return (issues) => {
    const placed: PlacedIssue[] = [];
    for (const shown of issues) {
      const pin = outdated.size > 0 ? pinOf(shown) : shown.state.pin;
      const point = pin && pointOf(pin);
      if (point) placed.push({ shown, point });
    }
    return placed;
  };
}

function followTimeline(layer: PinLayer, view: ProjectView, tracksFor: Issues["tracksFor"]): () => void {
  let place = pinPlacer(view);
  function update(): void {
    const { date, issueId } = view.workspace.getState();
    const shown = shownAt(tracksFor(date !== null), date);
    const isOpen = ({ issue }: ShownIssue): boolean => issue.id === issueId;
    // An issue about a past moment of the schedule did not exist then, and must still show where it is.
    const isRaisedLater = issueId !== null && date !== null && view.store.getState().schedule && !shown.some(isOpen);
    layer.show(place(isRaisedLater ? [...shown, ...shownAt(tracksFor(false), null).filter(isOpen)] : shown), issueId);
  }
  update();
  const stopWorkspace = view.workspace.subscribe((state, before) => {
    if (state.date !== before.date || state.issueId !== before.issueId) update();
  });
  const stopView = view.store.subscribe(({ shownModels, sections, plan }, before) => {
    if (shownModels === before.shownModels && sections === before.sections && plan === before.plan) return;
    place = pinPlacer(view);
    update();
  });
  return () => {
    stopWorkspace();
    stopView();
  };
}

function GroupMenu({ group, onClose }: { group: PinGroup; onClose(): void }): ReactNode {
  const view = useView();
  const { open } = useOpenIssue();
  const camera = useWorkspace((state) => state.viewer)?.getCamera();
  const pins = group.pins.toSorted((a, b) => a.shown.rank - b.shown.rank);
  function zoomIn(): void {
    const box = pins.reduce((all, { point }) => unionBox(all, { min: point, max: point }), EMPTY_BOX);
    if (camera) void view.flyTo(frameBox(box, camera));
  }
  const anchor = <span className="absolute" style={{ left: group.x, top: group.y + 14 }} />;
  return (
    <Menu open onOpenChange={onClose} trigger={anchor} align="center">
      {pins.slice(0, MOST_LISTED).map(({ shown: { issue, state, category } }) => (
        <MenuItem key={issue.id} onSelect={() => open(issue.id)}>
          <Swatch color={category.color} /> <span className="mx-1 text-muted">#{issue.number}</span> {state.title}
        </MenuItem>
      ))}
      {pins.length > MOST_LISTED && <MenuLabel>And {formatCount(pins.length - MOST_LISTED, "more issue")}</MenuLabel>}
      <MenuItem onSelect={zoomIn}>
        <span className="font-medium text-accent">Zoom to these pins</span>
      </MenuItem>
    </Menu>
  );
}

function Pins(): ReactNode {
  const view = useView();
  const viewer = useWorkspace((state) => state.viewer);
  const { tracksFor } = useIssues();
  const { open } = useOpenIssue();
  const [container, setContainer] = useState<HTMLElement | null>(null);
  const [layer, setLayer] = useState<PinLayer | null>(null);
  const [chosen, setChosen] = useState<PinGroup | null>(null);
  const choose = useEffectEvent((group: PinGroup) =>
    group.pins.length === 1 ? open(group.mostPressing.issue.id) : setChosen(group),
  );

  useEffect(() => {
    if (!container || !viewer) return;
    const created = new PinLayer(container, viewer, (group) => choose(group));
    setLayer(created);
    return () => {
      created.dispose();
      setLayer(null);
    };
  }, [container, viewer]);
  useEffect(() => (layer ? followTimeline(layer, view, tracksFor) : undefined), [layer, view, tracksFor]);

  return (
    <ViewOverlay>
      <section
        ref={setContainer}
        aria-label="Pins"
        className="absolute inset-0 isolate -z-10 overflow-hidden contain-strict"
      />
      {chosen && <GroupMenu group={chosen} onClose={() => setChosen(null)} />}
    </ViewOverlay>
  );
}

/** Colours the objects that have issues, and draws their pins. */
export function IssuesOnModel(): ReactNode {
  useIssueColors();
  const hasView = useViewState((state) => state.overlay !== null);
  return useChoice("showsPins") && hasView && <Pins />;
}
