import { createHash } from "node:crypto";
import { memoize } from "@/core/memoize";
import { compareText } from "@/core/models/model";
import { invert, multiply, NO_TRANSFORM, type Transform } from "@/core/models/transform";
import type { Relations } from "../relations";
import type { Row } from "../step/step-index";
import type { EntityToken } from "../step/step-writer";
import type { ProjectUnits } from "../units";
import type { Definitions } from "./definitions";
import { type ExcerptWriter, NO_GLOBAL_ID } from "./excerpt";
import type { Placements } from "./placements";

/** Raise it when the same definition would give other triangles, so that no older body is taken for a new one. */
const TESSELLATION_VERSION = 1;

/** The positions of these attributes in every IfcProduct. */
export const OBJECT_PLACEMENT = 5;
export const REPRESENTATION = 6;

interface Cut {
  readonly representation: Row;
  /** In the frame of the body, and in the file's unit. */
  readonly placement: Transform;
}

/** All that decides an object's triangles, apart from where it stands. */
export interface BodyPlan {
  readonly hash: string;
  readonly representation: Row;
  readonly cuts: readonly Cut[];
}

/** Gives a function that plans an object's body. Equal plans are one object, and so are tessellated once. */
export function bodyPlanner(
  definitions: Definitions,
  placements: Placements,
  relations: Relations,
  units: ProjectUnits,
): (row: Row, representation: Row, placement: Transform) => BodyPlan {
  const { file } = definitions;
  const salt = `${TESSELLATION_VERSION} ${units.length.factor} ${units.angle.factor}`;
  const planFor = memoize((content: string, representation: Row, cuts: readonly Cut[]): BodyPlan => {
    const hash = createHash("sha1").update(`${salt} ${content}`).digest("base64url").slice(0, 16);
    return { hash, representation, cuts };
  });

  /** Rounded, so that the noise of inverting a matrix does not tell equal bodies apart. */
  function relativeTo(host: Transform, opening: Transform): Transform {
    return multiply(invert(host), opening).map((value, at) =>
      at >= 12 && at < 15
        ? Math.round((value / units.length.factor) * 1e7) / 1e7 + 0
        : Math.round(value * 1e12) / 1e12 + 0,
    );
  }

  return (row, representation, placement) => {
    // An opening in an assembly, such as a layered wall, cuts each of its parts.
    const openings = [...relations.openings.all(row), ...relations.openings.all(relations.whole.first(row))];
    const cuts = openings.flatMap((opening) => {
      const entity = file.entity(opening);
      const [shape, at] = [entity.ref(REPRESENTATION), placements.resolve(entity.ref(OBJECT_PLACEMENT))];
      if (shape === undefined || !at) return [];
      const relative = relativeTo(placement, at);
      return [
        { representation: shape, placement: relative, content: `${definitions.hashOf(shape)} ${relative.join()}` },
      ];
    });
    cuts.sort((a, b) => compareText(a.content, b.content));
    return planFor(
      [definitions.hashOf(representation), ...cuts.map((cut) => cut.content)].join(" "),
      representation,
      cuts,
    );
  };
}

/** Writes the body as an element at the origin, and gives that element's number. */
export function writeBody(excerpt: ExcerptWriter, plan: BodyPlan): number {
  const { writer } = excerpt;
  const product = (type: string, { representation, placement }: Cut): EntityToken => {
    const local = writer.add("IfcLocalPlacement", null, writer.axes(placement));
    return writer.add(type, NO_GLOBAL_ID, null, null, null, null, local, excerpt.copy(representation), null, null);
  };
  const element = product("IfcBuildingElementProxy", { representation: plan.representation, placement: NO_TRANSFORM });
  for (const cut of plan.cuts) {
    writer.add("IfcRelVoidsElement", NO_GLOBAL_ID, null, null, null, element, product("IfcOpeningElement", cut));
  }
  return element.id;
}
