import { uuidv4 } from "lib0/random";
import * as Y from "yjs";
import { type LineShape, MAX_PEN_POINTS, type Point, pointsOf, type Shape } from "@/core/markup/shapes";
import { type DrawnShape, drawnShapes, markupOf, putShape } from "./draft";

/** Of the picture's size: a shorter move adds no point to a pen stroke, and a shorter drag makes no shape. */
const LEAST_MOVE = 0.003;

const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function startShape(kind: LineShape["kind"], color: string, at: Point): LineShape {
  return kind === "pen" ? { kind, color, points: [at] } : { kind, color, from: at, to: at };
}

export function extendShape(shape: LineShape, to: Point): LineShape {
  if (shape.kind !== "pen") return { ...shape, to };
  const { points } = shape;
  const isWorthIt = points.length < MAX_PEN_POINTS && distance(points[points.length - 1], to) >= LEAST_MOVE;
  return isWorthIt ? { ...shape, points: [...points, to] } : shape;
}

/** False for the box or arrow of a click that was not dragged. */
export function hasSize(shape: Shape): boolean {
  if (shape.kind === "pen" || shape.kind === "text") return true;
  const [from, to] = pointsOf(shape);
  return distance(from, to) >= LEAST_MOVE;
}

/** For someone without a pointer, who then moves it with the arrow keys. */
export function shapeInMiddle(kind: LineShape["kind"], color: string): LineShape {
  return extendShape(startShape(kind, color, [0.4, 0.4]), [0.6, 0.6]);
}

/** One person's hand on one viewpoint's markup. Undo takes back only what this hand did, a gesture at a time. */
export class Sketch {
  readonly history: Y.UndoManager;

  constructor(
    private readonly draft: Y.Doc,
    private readonly viewpointId: string,
  ) {
    this.history = new Y.UndoManager(markupOf(draft), { trackedOrigins: new Set([this]), captureTimeout: Infinity });
  }

  /** Begins a new step for undo. */
  startGesture(): void {
    this.history.stopCapturing();
  }

  /** A place on top of the rest. Nothing is drawn until it is `put`. */
  place(shape: Shape): DrawnShape {
    const order = (drawnShapes(this.draft).at(-1)?.order ?? -1) + 1;
    return { id: uuidv4(), viewpointId: this.viewpointId, order, shape };
  }

  has(id: string): boolean {
    return markupOf(this.draft).has(id);
  }

  put(drawn: DrawnShape): void {
    this.draft.transact(() => putShape(this.draft, drawn), this);
  }

  erase(id: string): void {
    this.draft.transact(() => markupOf(this.draft).delete(id), this);
  }
}
