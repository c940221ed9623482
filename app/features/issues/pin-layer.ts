import { cssColor } from "@/app/shared/ui/badge";
import type { ProjectPoint } from "@/core/geometry/frames";
import { gatherPins, type PinGroup, type ScreenPin } from "@/core/issues/pins";
import type { ShownIssue } from "@/core/issues/tracks";
import { projectorOf } from "@/core/viewpoints/camera";
import type { Viewer } from "@/viewer/viewer";

/** CSS pixels between the centres of two markers. */
const SPACING = 40;

/** Asking what is hidden waits for the GPU, so it is put off until frames have stopped for this long. */
const REST_MS = 150;

const MARKER =
  "group pointer-events-auto absolute top-0 left-0 flex h-6.5 min-w-6.5 items-center justify-center border-2 border-white px-1 font-semibold text-[11px] tabular-nums leading-none shadow-[0_1px_4px_rgb(0_0_0/0.45)] hover:z-10 hover:opacity-100 data-dimmed:not-hover:opacity-40 data-open:z-10 data-open:ring-3 data-open:ring-accent";
const PIN = `${MARKER} -translate-y-full rounded-full rounded-bl-none`;
const COUNT = `${MARKER} -translate-1/2 rounded-full outline-4 outline-(--pin)/35 outline-solid outline-offset-0`;

export interface PlacedIssue {
  readonly shown: ShownIssue;
  readonly point: ProjectPoint;
}

function isLight(color: number): boolean {
  return 0.3 * (color >> 16) + 0.59 * ((color >> 8) & 255) + 0.11 * (color & 255) > 140;
}

/** Draws pins over the 3D view. They move on every frame and every step of the timeline, so React is left out. */
export class PinLayer {
  private placed: readonly PlacedIssue[] = [];
  private openIssueId: string | null = null;
  private groups: PinGroup[] = [];
  private readonly markers: { readonly button: HTMLButtonElement; look: string }[] = [];
  private size = { width: 0, height: 0 };
  /** The issues whose pins were behind an object when the view last rested. */
  private readonly occluded = new Set<string>();
  private restTimer: number | undefined;
  private hasCameraMoved = false;
  private readonly stops: (() => void)[];
  private readonly sizeObserver = new ResizeObserver(([{ contentRect }]) => {
    this.size = contentRect;
    this.draw();
  });

  constructor(
    private readonly container: HTMLElement,
    private readonly viewer: Viewer,
    private readonly onChoose: (group: PinGroup) => void,
  ) {
    this.sizeObserver.observe(container);
    this.stops = [
      viewer.on("camera", () => {
        this.hasCameraMoved = true;
      }),
      viewer.on("frame", () => {
        if (this.hasCameraMoved) this.draw();
        this.dimAtRest();
      }),
      viewer.on("settled", () => this.dimAtRest()),
    ];
  }

  show(placed: readonly PlacedIssue[], openIssueId: string | null): void {
    this.placed = placed;
    this.openIssueId = openIssueId;
    this.draw();
    this.dimAtRest();
  }

  dispose(): void {
    for (const stop of this.stops) stop();
    clearTimeout(this.restTimer);
    this.sizeObserver.disconnect();
    this.container.replaceChildren();
  }

  private dimAtRest(): void {
    clearTimeout(this.restTimer);
    this.restTimer = window.setTimeout(() => {
      for (const { shown, point } of this.placed) {
        this.occluded[this.viewer.isOccluded(point) ? "add" : "delete"](shown.issue.id);
      }
      this.draw();
    }, REST_MS);
  }

  private draw(): void {
    this.hasCameraMoved = false;
    const project = projectorOf(this.viewer.getCamera());
    const { width, height } = this.size;
    const pins: ScreenPin[] = [];
    const open: ScreenPin[] = [];
    for (const { shown, point } of this.placed) {
      const at = project(point);
      if (!at || Math.abs(at.x) > 1 || Math.abs(at.y) > 1) continue;
      (shown.issue.id === this.openIssueId ? open : pins).push({
        shown,
        point,
        x: ((1 + at.x) * width) / 2,
        y: ((1 - at.y) * height) / 2,
      });
    }
    // The open issue never disappears into a count.
    this.groups = [...gatherPins(pins, SPACING), ...gatherPins(open, SPACING)];
    for (const [index, group] of this.groups.entries()) this.drawMarker(index, group);
    for (const { button } of this.markers.slice(this.groups.length)) button.hidden = true;
  }

  private drawMarker(index: number, { x, y, pins, mostPressing }: PinGroup): void {
    const marker = this.markers[index] ?? this.addMarker();
    const { button } = marker;
    const { issue, state, category } = mostPressing;
    const isSingle = pins.length === 1;
    const isOpen = issue.id === this.openIssueId;
    const isDimmed = pins.every(({ shown }) => this.occluded.has(shown.issue.id));
    const label = isSingle
      ? `#${issue.number} ${state.title} (${category.label})`
      : `${pins.length} issues (most pressing: ${category.label})`;
    button.style.transform = `translate(${x.toFixed(1)}px, ${y.toFixed(1)}px)`;
    if (button.hidden) button.hidden = false;

    const look = `${category.color} ${isOpen} ${isDimmed} ${label}`;
    if (look === marker.look) return;
    marker.look = look;
    button.className = isSingle ? PIN : COUNT;
    button.textContent = isSingle ? `#${issue.number}` : String(pins.length);
    button.title = label;
    button.ariaLabel = label;
    button.style.setProperty("--pin", cssColor(category.color));
    button.style.color = isLight(category.color) ? "#000" : "#fff";
    button.toggleAttribute("data-open", isOpen);
    button.toggleAttribute("data-dimmed", isDimmed);
  }

  private addMarker(): PinLayer["markers"][number] {
    const index = this.markers.length;
    const button = Object.assign(document.createElement("button"), { type: "button" });
    // The list is the way in for the keyboard: hundreds of pins would bury the rest of the page.
    button.tabIndex = -1;
    button.style.background = "var(--pin)";
    button.addEventListener("click", () => this.onChoose(this.groups[index]));
    button.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.viewer.canvas.dispatchEvent(new WheelEvent(event.type, event));
    });
    this.container.append(button);
    this.markers.push({ button, look: "" });
    return this.markers[index];
  }
}
