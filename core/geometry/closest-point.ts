/**
 * The squared distance from a point to the triangle whose nine coordinates start at `at`. Writes the vector from the
 * triangle's closest point to the given one into `gap`.
 */
export function squaredDistanceToTriangle(
  point: ArrayLike<number>,
  pointAt: number,
  corners: Float32Array | Float64Array,
  at: number,
  gap: Float64Array,
): number {
  const ux = corners[at + 3] - corners[at];
  const uy = corners[at + 4] - corners[at + 1];
  const uz = corners[at + 5] - corners[at + 2];
  const vx = corners[at + 6] - corners[at];
  const vy = corners[at + 7] - corners[at + 1];
  const vz = corners[at + 8] - corners[at + 2];
  const px = point[pointAt] - corners[at];
  const py = point[pointAt + 1] - corners[at + 1];
  const pz = point[pointAt + 2] - corners[at + 2];
  const uu = ux * ux + uy * uy + uz * uz;
  const uv = ux * vx + uy * vy + uz * vz;
  const vv = vx * vx + vy * vy + vz * vz;
  const up = ux * px + uy * py + uz * pz;
  const vp = vx * px + vy * py + vz * pz;
  const determinant = uu * vv - uv * uv;
  let s = vv * up - uv * vp;
  let t = uu * vp - uv * up;

  if (s >= 0 && t >= 0 && s + t <= determinant && determinant > 1e-12 * uu * vv) {
    s /= determinant;
    t /= determinant;
  } else {
    // The closest point is on an edge. Each `cost` is the squared distance less that to the first corner.
    const alongU = clampedShare(up, uu);
    const alongV = clampedShare(vp, vv);
    const ww = uu - 2 * uv + vv;
    const wp = vp - up - uv + uu;
    const alongW = clampedShare(wp, ww);
    const costU = alongU * (alongU * uu - 2 * up);
    const costV = alongV * (alongV * vv - 2 * vp);
    const costW = alongW * (alongW * ww - 2 * wp) + uu - 2 * up;
    if (costW < costU && costW < costV) {
      s = 1 - alongW;
      t = alongW;
    } else {
      s = costU <= costV ? alongU : 0;
      t = costU <= costV ? 0 : alongV;
    }
  }
  const x = px - s * ux - t * vx;
  const y = py - s * uy - t * vy;
  const z = pz - s * uz - t * vz;
  gap[0] = x;
  gap[1] = y;
  gap[2] = z;
  return x * x + y * y + z * z;
}

function clampedShare(part: number, whole: number): number {
  return part <= 0 ? 0 : part >= whole ? 1 : part / whole;
}
