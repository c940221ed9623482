import { boxCenter } from "@/core/geometry/box";
import { type Box, type ProjectPoint, projectPoint, type Vec3 } from "@/core/geometry/frames";
import {
  depthOf,
  type Framing,
  frameBox,
  fromPicture,
  type PicturePoint,
  type Projection,
  UP,
  withProjection,
} from "@/core/viewpoints/camera";
import { backOutOf, orbit, panTo, standAt, type Turn, walk, zoom } from "@/core/viewpoints/navigation";
import type { Camera } from "@/core/viewpoints/viewpoint";
import type { Viewer } from "../viewer";
import { fly } from "./flight";
import type { Drag, ScreenPosition } from "./gestures";

export const FLIGHT_MS = 500;

const ORBIT_RADIANS_PER_PIXEL = 0.006;
const LOOK_RADIANS_PER_PIXEL = 0.003;
/** Metres. Zooming keeps at least this much ahead of it, so that it passes through a wall instead of stalling. */
const SHORTEST_ZOOM_REACH = 0.25;
const LONGEST_ZOOM_REACH = 2e7;
const DEPTH_OF_NOTHING = 10;

/** Moves a viewer's camera as the user asks: by dragging, by steps, or by flying. */
export class Navigation {
  private flight = new AbortController();
  private lastPivot: ProjectPoint | null = null;
  private mainBounds: Box | null = null;

  constructor(
    private readonly viewer: Viewer,
    /** Told whenever the user, rather than a viewpoint or a presenter, moves the camera. */
    private readonly onUserMove: () => void,
  ) {}

  get centre(): ScreenPosition {
    return { x: this.viewer.canvas.clientWidth / 2, y: this.viewer.canvas.clientHeight / 2 };
  }

  get aspect(): number {
    return this.viewer.getCamera().aspect;
  }

  /** The main bounds as last read or, before that, all the bounds. */
  get knownBounds(): Box | null {
    return this.mainBounds ?? this.viewer.getBounds();
  }

  /** What is drawn at a position. Over the background, a point there as deep as what was last looked at. */
  pivotAt(at: ScreenPosition): ProjectPoint {
    const picked = this.viewer.pick(at.x, at.y)?.point;
    this.lastPivot = picked ?? this.lastPivot;
    return picked ?? fromPicture(this.viewer.getCamera(), this.inPicture(at), this.guessDepth());
  }

  /** Orbits about the point under the pointer or, from the background, about the middle of the view. */
  orbitFrom(start: ScreenPosition): Drag & { pivot: ProjectPoint } {
    const pivot = this.pivotAt(this.viewer.pick(start.x, start.y) ? start : this.centre);
    return { pivot, ...this.turning(start, pivot, -ORBIT_RADIANS_PER_PIXEL) };
  }

  lookFrom(start: ScreenPosition): Drag {
    return this.turning(start, this.viewer.getCamera().position, -LOOK_RADIANS_PER_PIXEL);
  }

  /** Keeps the point that was grabbed under the pointer, or between two fingers as they spread. */
  panFrom(start: ScreenPosition): Drag {
    const grabbed = this.pivotAt(start);
    const camera = this.viewer.getCamera();
    return { move: (to, spread) => this.steer(panTo(zoom(camera, grabbed, 1 / spread), grabbed, this.inPicture(to))) };
  }

  /** A `factor` under 1 goes nearer. */
  zoomAt(at: ScreenPosition, factor: number): void {
    const camera = this.viewer.getCamera();
    const depth = Math.max(depthOf(camera, this.pivotAt(at)), SHORTEST_ZOOM_REACH);
    if (factor > 1 && depth > LONGEST_ZOOM_REACH) return;
    this.steer(zoom(camera, fromPicture(camera, this.inPicture(at), depth), factor));
  }

  turn(pivot: Vec3, turn: Turn): void {
    this.steer(this.clearOfModels(orbit(this.viewer.getCamera(), pivot, turn)));
  }

  look(turn: Turn): void {
    this.turn(this.viewer.getCamera().position, turn);
  }

  /** By metres to the right, ahead and up. */
  walk(step: Vec3): void {
    this.steer(walk(this.viewer.getCamera(), step));
  }

  /** Flies to stand at a point of the floor, or a few steps before a point of anything else. */
  walkTo(at: ScreenPosition): void {
    const pick = this.viewer.pick(at.x, at.y);
    if (pick) this.go(standAt(this.viewer.getCamera(), pick.point, pick.normal));
  }

  /** Resolves on landing, or when something else takes the camera. It does not count as the user's move. */
  flyTo(to: Camera, durationMs = FLIGHT_MS): Promise<void> {
    this.stop();
    const depth = durationMs > 0 ? this.depthAhead() : DEPTH_OF_NOTHING;
    return fly(this.viewer, { to, depth, durationMs, signal: this.flight.signal });
  }

  /** A flight that the user asked for. */
  go(to: Camera): Promise<void> {
    this.onUserMove();
    return this.flyTo(to);
  }

  /** Frames a box, or all models, from the present direction unless told another. */
  async frame(box: Box | null, framing: Partial<Framing> = {}): Promise<void> {
    const target = box ?? (await this.loadMainBounds());
    if (!target) return;
    const { aspect, direction, up, projection } = this.viewer.getCamera();
    const pose = framing.direction ? { up: UP } : { direction, up };
    const camera = frameBox(target, { aspect, projection, ...pose, ...framing });
    if (camera.projection === "orthographic") await this.loadMainBounds();
    const flight = this.go(this.clearOfModels(camera));
    this.lastPivot = projectPoint(boxCenter(target));
    await flight;
  }

  async setProjection(projection: Projection): Promise<void> {
    if (this.viewer.getCamera().projection === projection) return;
    if (projection === "orthographic") await this.loadMainBounds();
    this.steer(this.clearOfModels(withProjection(this.viewer.getCamera(), projection, this.depthAhead())));
  }

  stop(): void {
    this.flight.abort();
    this.flight = new AbortController();
  }

  private steer(camera: Camera): void {
    this.stop();
    this.onUserMove();
    this.viewer.setCamera(camera);
  }

  private turning(start: ScreenPosition, pivot: Vec3, radiansPerPixel: number): Drag {
    let last = start;
    return {
      move: (to) => {
        this.turn(pivot, { yaw: (to.x - last.x) * radiansPerPixel, pitch: (to.y - last.y) * radiansPerPixel });
        last = to;
      },
    };
  }

  private inPicture({ x, y }: ScreenPosition): PicturePoint {
    return { x: x / this.centre.x - 1, y: 1 - y / this.centre.y };
  }

  private depthAhead(): number {
    return depthOf(this.viewer.getCamera(), this.pivotAt(this.centre));
  }

  private guessDepth(): number {
    const bounds = this.knownBounds;
    const depths = [this.lastPivot, bounds && boxCenter(bounds)].map((point) =>
      point ? depthOf(this.viewer.getCamera(), point) : 0,
    );
    return depths.find((depth) => depth > 0) ?? DEPTH_OF_NOTHING;
  }

  /** Read again at each use that can wait, since models come and go. */
  async loadMainBounds(): Promise<Box | null> {
    this.mainBounds = await this.viewer.getMainBounds();
    return this.mainBounds;
  }

  private clearOfModels(camera: Camera): Camera {
    return this.mainBounds ? backOutOf(camera, this.mainBounds) : camera;
  }
}
