import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import { type Body, compareText } from "@/core/models/model";
import { shapeOf, tightBox } from "@/core/models/placed-vertices";
import { NO_TRANSFORM } from "@/core/models/transform";
import type { GrowingShapes } from "@/workers/readers/model-reader";
import { type BodyPlan, writeBody } from "./body-plan";
import type { Placements } from "./placements";
import type { Source, Task, TessellatorPool } from "./tessellator-pool";

export const NO_TRIANGLES = message("ifc.noTriangles");

export interface BodyOptions {
  readonly pool: TessellatorPool;
  readonly source: Source;
  readonly shapes: GrowingShapes;
  /** The previous revision's, by hash. */
  readonly knownBodies: ReadonlyMap<string, Body>;
  readonly onProgress: (share: number) => void;
}

export async function resolveIndirectPlacements(
  placements: Placements,
  pool: TessellatorPool,
  source: Source,
): Promise<void> {
  const tasks = placements.indirectRows().map(
    (row): Task<"placement"> => ({
      write: (excerpt) => excerpt.copy(row).id,
      succeed: (placement) => placement.every(Number.isFinite) && placements.set(row, placement),
      // What stands on it is skipped, since its placement stays unknown.
      fail: () => undefined,
    }),
  );
  await pool.run("placement", tasks, source);
}

/** For each plan, its body or the reason that it has none. */
export async function makeBodies(
  plans: ReadonlySet<BodyPlan>,
  options: BodyOptions,
): Promise<Map<BodyPlan, Body | Message>> {
  const { pool, source, shapes, knownBodies, onProgress } = options;
  const outcomes = new Map<BodyPlan, Body | Message>();
  const settle = (plan: BodyPlan, outcome: Body | Message): void =>
    onProgress(outcomes.set(plan, outcome).size / plans.size);
  const tasks: Task<"body">[] = [];
  // In order of hash, so that the batches, and with them the triangles, do not depend on the order of the file.
  for (const plan of [...plans].sort((a, b) => compareText(a.hash, b.hash))) {
    const known = knownBodies.get(plan.hash);
    if (known) {
      settle(plan, known);
      continue;
    }
    tasks.push({
      write: (excerpt) => writeBody(excerpt, plan),
      fail: (reason) => settle(plan, reason),
      succeed: ({ parts, shapes: fresh }) => {
        for (const [hash, shape] of fresh) shapes.add(hash, shape);
        const triangles = parts.reduce((sum, { shape }) => sum + shapeOf(shapes, shape).indices.length / 3, 0);
        settle(
          plan,
          triangles ? { hash: plan.hash, parts, triangles, box: tightBox(parts, NO_TRANSFORM, shapes) } : NO_TRIANGLES,
        );
      },
    });
  }
  await pool.run("body", tasks, source);
  return outcomes;
}
