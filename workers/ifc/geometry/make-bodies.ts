import { setImmediate } from "node:timers/promises";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import { type Body, compareText } from "@/core/models/model";
import { shapeOf, tightBox } from "@/core/models/placed-vertices";
import { NO_TRANSFORM } from "@/core/models/transform";
import type { GrowingShapes } from "@/workers/readers/model-reader";
import type { OpenIfc } from "../open-ifc";
import type { BodyDefinition } from "./body-definition";
import { BodyMaker } from "./body-maker";
import type { Flaw } from "./solid-maker";

/** The bodies that may wait for web-ifc at one time, each with its meshes in memory. */
const MOST_IN_PROGRESS = 2048;
/** How long this thread works before it reads what the others have sent. */
const TURN_MS = 20;

export const NO_SOLIDS = message("ifc.noTriangles");

/** With neither, its openings have removed it entirely, which is no fault. */
export interface Outcome {
  readonly body?: Body;
  /** Why there is no body, or what the body lacks. */
  readonly problem?: Message;
}

export interface BodyOptions {
  readonly shapes: GrowingShapes;
  /** The previous revision's, by hash. */
  readonly knownBodies: ReadonlyMap<string, Body>;
  readonly onProgress: (share: number) => void;
}

function whyNoBody(flaws: readonly Flaw[], seconds: number): Message | undefined {
  if (flaws.includes("hung")) return message("ifc.geometryHung", { seconds });
  if (flaws.includes("crashed")) return message("ifc.geometryCrashed");
  return flaws.includes("lost") ? message("ifc.noTriangles") : undefined;
}

/** The gravest flaw. */
function whatItLacks(flaws: readonly Flaw[]): Message | undefined {
  if (whyNoBody(flaws, 0)) return message("ifc.lostSolid");
  if (flaws.includes("uncutOpening")) return message("ifc.uncutOpening");
  if (flaws.includes("uncutShape")) return message("ifc.uncutShape");
  return flaws.includes("damaged") ? message("ifc.damagedSolid") : undefined;
}

export async function makeBodies(ifc: OpenIfc, options: BodyOptions): Promise<Map<BodyDefinition, Outcome>> {
  const { shapes, knownBodies, onProgress } = options;
  const maker = new BodyMaker(ifc, ifc.pool, shapes);

  async function outcomeOf(definition: BodyDefinition): Promise<Outcome> {
    const { hash } = definition;
    if (knownBodies.has(hash)) return { body: knownBodies.get(hash) };
    try {
      const made = await maker.make(definition);
      if (!made) return { problem: NO_SOLIDS };
      const { parts, flaws } = made;
      if (parts.length === 0) return { problem: whyNoBody(flaws, ifc.pool.secondsPerTask) };
      const triangles = parts.reduce((sum, { shape }) => sum + shapeOf(shapes, shape).indices.length / 3, 0);
      return {
        body: { hash, parts, triangles, box: tightBox(parts, NO_TRANSFORM, shapes) },
        problem: whatItLacks(flaws),
      };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return { problem: message("ifc.nestedTooDeeply") };
    }
  }

  // Those with openings come first, so that web-ifc loads and cuts while this thread does the rest.
  const definitions = [...new Set(ifc.products.products.flatMap(({ definition }) => definition ?? []))].sort(
    (a, b) => b.openings.length - a.openings.length || compareText(a.hash, b.hash),
  );
  const outcomes = new Map<BodyDefinition, Outcome>();
  const running: Promise<void>[] = [];
  let turnEnds = 0;
  for (const [at, definition] of definitions.entries()) {
    const run = outcomeOf(definition).then((outcome) =>
      onProgress(outcomes.set(definition, outcome).size / definitions.length),
    );
    // It is awaited below, perhaps only after it has failed.
    run.catch(() => undefined);
    running.push(run);
    await running[at - MOST_IN_PROGRESS];
    if (performance.now() < turnEnds) continue;
    await setImmediate();
    turnEnds = performance.now() + TURN_MS;
  }
  await Promise.all(running);
  return outcomes;
}
