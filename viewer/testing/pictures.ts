import sharp from "sharp";

/** Of 255, in any channel. */
const NOTICEABLE = 40;

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** 0xRRGGBB, row by row from the top. */
  readonly colors: Uint32Array;
}

/** Shares of the pixels that the model covers in the exact picture, allowing one pixel of shift. */
export interface PictureDifference {
  /** Covered in one picture and not in the other. */
  readonly outline: number;
  /** Off by more than 40 of 255. */
  readonly color: number;
}

export async function readPicture(png: Buffer | string): Promise<Picture> {
  const { data, info } = await sharp(png).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const colors = new Uint32Array(info.width * info.height).map((_, at) => data.readUIntBE(3 * at, 3));
  return { width: info.width, height: info.height, colors };
}

export function colorGap(a: number, b: number): number {
  const gap = (shift: number): number => Math.abs(((a >> shift) & 0xff) - ((b >> shift) & 0xff));
  return Math.max(gap(16), gap(8), gap(0));
}

function hasNearby({ width, height, colors }: Picture, at: number, matches: (color: number) => boolean): boolean {
  const [x, y] = [at % width, Math.floor(at / width)];
  for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
    for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
      if (matches(colors[row * width + column])) return true;
    }
  }
  return false;
}

/** A pixel counts if it has no match in either direction: what is lost as well as what is gained. */
export function comparePictures(exact: Picture, other: Picture, background: number): PictureDifference {
  const isCovered = (color: number): boolean => color !== background;
  const counts = { covered: 0, outline: 0, color: 0 };
  for (const [at, color] of exact.colors.entries()) {
    if (isCovered(color)) counts.covered++;
    if (color === other.colors[at]) continue;
    const directions = [
      [color, other],
      [other.colors[at], exact],
    ] as const;
    if (directions.some(([own, picture]) => isCovered(own) && !hasNearby(picture, at, isCovered))) counts.outline++;
    const isOff = (own: number, picture: Picture): boolean =>
      !hasNearby(picture, at, (near) => colorGap(own, near) <= NOTICEABLE);
    if (directions.some(([own, picture]) => isOff(own, picture))) counts.color++;
  }
  const covered = Math.max(counts.covered, 1);
  return { outline: counts.outline / covered, color: counts.color / covered };
}
