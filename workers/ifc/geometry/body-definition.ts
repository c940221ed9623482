import { createHash } from "node:crypto";
import { memoize } from "@/core/memoize";
import { compareText } from "@/core/models/model";
import { invert, multiply, type Transform } from "@/core/models/transform";
import type { IfcSource } from "../ifc-source";
import { materialOf } from "../relations";
import type { Row } from "../step/step-index";
import type { BodyItem, BodyItemFinder } from "./body-items";
import type { Definitions } from "./definitions";
import type { ItemColors } from "./item-colors";
import { OBJECT_PLACEMENT, type Placements, REPRESENTATION } from "./placements";

/** Raise it when the same file would give other triangles or placements, so that this is not taken for a change. */
export const READER_VERSION = 2;

interface Opening {
  readonly representation: Row;
  /** In the frame of the body, and in the file's unit. */
  readonly placement: Transform;
  readonly content: string;
}

/** All that decides an object's triangles, apart from where it stands. */
export interface BodyDefinition {
  readonly hash: string;
  /** See `Reading`. */
  readonly sourceHash: string;
  readonly representation: Row;
  readonly openings: readonly Opening[];
  /** Whether it has an opening that cannot be placed. */
  readonly lacksOpening: boolean;
  /** By item, for those that take their colour from a constituent of the object's material. */
  readonly constituentColors: readonly (number | null)[];
}

export interface BodySource extends IfcSource {
  readonly definitions: Definitions;
  readonly placements: Placements;
  readonly colors: ItemColors;
  readonly items: BodyItemFinder;
}

const digest = (text: string): string => createHash("sha1").update(text).digest("base64url").slice(0, 16);

/** Gives a function that defines an object's body. Equal definitions are one object, and so are tessellated once. */
export function bodyDefiner(
  source: BodySource,
): (row: Row, representation: Row, placement: Transform) => BodyDefinition {
  const { file, relations, units, definitions, placements, colors, items } = source;
  // Stored revisions hold these hashes, so what goes into them never changes.
  const sourceHashOf = memoize((content: string) =>
    digest(`1 ${units.length.factor} ${units.angle.factor} ${content}`),
  );
  const shared = memoize(
    (content: string, rest: Omit<BodyDefinition, "hash">): BodyDefinition => ({ ...rest, hash: digest(content) }),
  );

  /** Rounded, so that the noise of inverting a matrix does not tell equal bodies apart. */
  function relativeTo(host: Transform, opening: Transform): Transform {
    return multiply(invert(host), opening).map((value, at) =>
      at >= 12 && at < 15
        ? Math.round((value / units.length.factor) * 1e7) / 1e7 + 0
        : Math.round(value * 1e12) / 1e12 + 0,
    );
  }

  /** Null stands for one that cannot be placed. */
  function openingsOf(hosts: readonly Row[], placement: Transform): (Opening | null)[] {
    return hosts
      .flatMap((host) => relations.openings.all(host))
      .flatMap((row) => {
        const entity = file.entity(row);
        const [representation, at] = [entity.ref(REPRESENTATION), placements.resolve(entity.ref(OBJECT_PLACEMENT))];
        if (representation === undefined) return [];
        const relative = at && relativeTo(placement, at);
        return relative
          ? { representation, placement: relative, content: `${definitions.hashOf(representation)} ${relative.join()}` }
          : null;
      });
  }

  const inOrder = (openings: readonly (Opening | null)[]): Opening[] =>
    openings.filter((opening) => opening !== null).sort((a, b) => compareText(a.content, b.content));

  function constituentColorsOf(row: Row, representation: Row): (number | null)[] {
    const material = materialOf(relations, row);
    const byName = material === undefined ? undefined : colors.ofConstituents(material);
    if (!byName?.size) return [];
    const colorOf = ({ path }: BodyItem): number | undefined =>
      byName.get(path.map((item) => colors.aspectOf(item)).find(Boolean) ?? "");
    return items.of(representation).items.map((item) => colorOf(item) ?? null);
  }

  return (row, representation, placement) => {
    // An opening in an assembly, such as a layered wall, cuts each of its parts, however deep.
    const chain = new Set([row]);
    for (const part of chain) chain.add(relations.whole.first(part) ?? row);
    const hosts = [...chain];
    const [near, far] = [openingsOf(hosts.slice(0, 2), placement), openingsOf(hosts.slice(2), placement)];
    const contents = (openings: readonly (Opening | null)[]): string[] =>
      inOrder(openings).map(({ content }) => content);
    const sourceHash = sourceHashOf([definitions.hashOf(representation), ...contents(near)].join(" "));
    const all = [...near, ...far];
    const [lacksOpening, constituentColors] = [all.includes(null), constituentColorsOf(row, representation)];
    const content = `${READER_VERSION} ${sourceHash} ${contents(far)} ${lacksOpening} ${constituentColors}`;
    return shared(content, { sourceHash, representation, openings: inOrder(all), lacksOpening, constituentColors });
  };
}
