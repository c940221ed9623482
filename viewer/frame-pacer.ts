/** Two cameras set within so long of each other are one movement, and after so long without one it has ended. */
export const REST_MS = 200;

const LATE_MS = 40;
const EARLY_MS = 20;
const COARSEST = 16;

/** Follows how long frames take, and says how much coarser to draw while the camera moves. */
export class FramePacer {
  /** From the start of the last frame until the GPU was found done with it. */
  frameMs = 0;
  private lastMove = -Infinity;
  private movingUntil = -Infinity;
  /** It is kept from one movement to the next, which will be as slow. */
  private factor = 1;

  noteMove(now: number): void {
    const pause = REST_MS + Math.min(this.frameMs, REST_MS);
    if (now - this.lastMove < pause) this.movingUntil = now + pause;
    this.lastMove = now;
  }

  noteFrame(milliseconds: number, wasMoving: boolean): void {
    this.frameMs = milliseconds;
    if (milliseconds > LATE_MS) this.factor = Math.min(this.factor * (wasMoving ? 1.5 : 1), COARSEST);
    else if (milliseconds < EARLY_MS) this.factor = Math.max(this.factor / 1.1, 1);
  }

  isMoving(now: number): boolean {
    return now < this.movingUntil;
  }

  /** What to multiply the threshold by. */
  coarsening(now: number): number {
    return this.isMoving(now) ? this.factor : 1;
  }
}
