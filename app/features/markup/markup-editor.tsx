import clsx from "clsx";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useEffect, useState } from "react";
import type * as Y from "yjs";
import { useDocList } from "@/app/features/live/use-doc-list";
import { Input } from "@/app/shared/ui/field";
import { matchesKeys } from "@/app/shared/ui/shortcuts";
import { type DrawnShape, drawnShapes } from "@/core/live/draft";
import { extendShape, Sketch, shapeInMiddle, startShape } from "@/core/live/sketch";
import { MAX_TEXT_LENGTH, moveShape, type Point, type Shape } from "@/core/markup/shapes";
import { INKS, MarkupToolbar, type Tool } from "./markup-toolbar";
import { Picture } from "./picture";
import { ShapeView } from "./shape-view";
import { pointAt, useGesture } from "./use-gesture";

export const LARGE_PICTURE = "max-h-[calc(92dvh-11rem)] max-w-full rounded-md border";

const NUDGES: Record<string, Point> = {
  ArrowLeft: [-0.01, 0],
  ArrowRight: [0.01, 0],
  ArrowUp: [0, -0.01],
  ArrowDown: [0, 0.01],
};

export function useShapes(draft: Y.Doc | undefined, viewpointId: string): DrawnShape[] {
  return useDocList(draft, drawnShapes).filter((drawn) => drawn.viewpointId === viewpointId);
}

function TextPrompt({ at: [x, y], onDone }: { at: Point; onDone(text: string): void }): ReactNode {
  const left = `clamp(0%, ${x * 100}%, 100% - 14rem)`;
  return (
    <div className="absolute w-56" style={{ left, top: `max(0px, ${y * 100}% - 1.5rem)` }}>
      <Input
        autoFocus
        aria-label="Text of the markup"
        placeholder="Type, then press Enter"
        maxLength={MAX_TEXT_LENGTH}
        onBlur={({ target }) => onDone(target.value.trim())}
        onKeyDown={(event) => {
          event.stopPropagation();
          if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
          event.preventDefault();
          event.currentTarget.parentElement?.parentElement?.querySelector("svg")?.focus();
        }}
      />
    </div>
  );
}

interface MarkupEditorProps {
  draft: Y.Doc;
  viewpointId: string;
  src: string;
  /** Shown at the end of the toolbar. */
  children?: ReactNode;
}

function SketchEditor({
  sketch,
  draft,
  viewpointId,
  src,
  children,
}: MarkupEditorProps & { sketch: Sketch }): ReactNode {
  const [tool, setTool] = useState<Tool>("cloud");
  const [color, setColor] = useState(INKS.Red);
  const [selectedId, select] = useState<string | null>(null);
  const [textAt, setTextAt] = useState<Point | null>(null);
  const gesture = useGesture(sketch);
  const { inHand } = gesture;
  const stored = useShapes(draft, viewpointId);
  const shapes = stored.map((drawn) => (drawn.id === inHand?.id ? inHand : drawn));
  if (inHand && !shapes.includes(inHand)) shapes.push(inHand);
  const selected = stored.find(({ id }) => id === selectedId);
  const { history } = sketch;

  function commit(drawn: DrawnShape): void {
    sketch.startGesture();
    sketch.put(drawn);
  }

  function add(shape: Shape): void {
    const drawn = sketch.place(shape);
    commit(drawn);
    select(drawn.id);
  }

  function erase(): void {
    sketch.startGesture();
    if (selected) sketch.erase(selected.id);
  }

  function press(event: PointerEvent<SVGSVGElement>): void {
    if (event.button !== 0 || !event.isPrimary) return;
    const at = pointAt(event);
    const hitId = event.target instanceof Element ? event.target.closest("[data-shape]")?.id : undefined;
    const hit = tool === "select" ? stored.find(({ id }) => id === hitId) : undefined;
    select(hit?.id ?? null);
    if (hit) {
      gesture.start(event, hit, (_, to) => moveShape(hit.shape, [to[0] - at[0], to[1] - at[1]]));
    } else if (tool === "text") {
      if (textAt) return;
      // Or the picture would take the focus from the prompt.
      event.preventDefault();
      setTextAt(at);
    } else if (tool !== "select") {
      const drawn = sketch.place(startShape(tool, color, at));
      gesture.start(event, drawn, (shape, to) => (shape.kind === "text" ? shape : extendShape(shape, to)));
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const nudge = NUDGES[event.key];
    const isOnPicture = event.target instanceof SVGElement;
    if (matchesKeys("mod+z", event)) history.undo();
    else if (matchesKeys("mod+shift+z", event) || matchesKeys("mod+y", event)) history.redo();
    else if (event.key === "Delete" || event.key === "Backspace") erase();
    else if (nudge && selected) commit({ ...selected, shape: moveShape(selected.shape, nudge) });
    else if (event.key !== "Enter" || !isOnPicture || tool === "select") return;
    else if (tool === "text") setTextAt([0.4, 0.5]);
    else add(shapeInMiddle(tool, color));
    event.preventDefault();
  }

  const layer = {
    role: "application",
    "aria-label": "Markup. Enter adds a shape, and the arrow keys move it.",
    tabIndex: 0,
    className: clsx(
      "touch-none not-focus-visible:outline-none",
      tool === "text" ? "cursor-text" : tool !== "select" && "cursor-crosshair",
    ),
    onPointerDown: press,
    onPointerMove: gesture.move,
    onLostPointerCapture: gesture.end,
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the controls inside it
    <div className="flex flex-col gap-3" onKeyDown={onKeyDown}>
      <MarkupToolbar
        tool={tool}
        color={color}
        onTool={setTool}
        onColor={(next) => {
          setColor(next);
          if (selected && tool === "select") commit({ ...selected, shape: { ...selected.shape, color: next } });
        }}
        onUndo={history.canUndo() ? () => history.undo() : undefined}
        onRedo={history.canRedo() ? () => history.redo() : undefined}
        onErase={selected && erase}
      >
        {children}
      </MarkupToolbar>
      <div className="relative self-center">
        <Picture src={src} className={LARGE_PICTURE} layer={layer}>
          {(size) =>
            shapes.map(({ id, shape }) => (
              // biome-ignore lint/a11y/useSemanticElements: SVG has no button
              <g
                key={id}
                id={id}
                data-shape={shape.kind}
                role="button"
                aria-label={shape.kind === "text" ? shape.text : shape.kind}
                tabIndex={tool === "select" ? 0 : undefined}
                className={clsx(
                  tool === "select" && "cursor-move",
                  id === selectedId && "outline-dashed outline-2 outline-accent",
                )}
                onFocus={() => select(id)}
              >
                <ShapeView shape={shape} size={size} />
              </g>
            ))
          }
        </Picture>
        {textAt && (
          <TextPrompt
            at={textAt}
            onDone={(text) => {
              setTextAt(null);
              if (text) add({ kind: "text", color, at: textAt, text });
            }}
          />
        )}
      </div>
    </div>
  );
}

/** Draws on one viewpoint's markup in a draft, which may be shared or local. */
export function MarkupEditor(props: MarkupEditorProps): ReactNode {
  const { draft, viewpointId } = props;
  const [sketch, setSketch] = useState<Sketch | null>(null);
  useEffect(() => {
    const made = new Sketch(draft, viewpointId);
    setSketch(made);
    return () => made.history.destroy();
  }, [draft, viewpointId]);
  return sketch && <SketchEditor {...props} sketch={sketch} />;
}
