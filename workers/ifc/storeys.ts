import { memoize } from "@/core/memoize";
import { compareText } from "@/core/models/model";
import type { Storey } from "@/core/models/object-list";
import { OBJECT_PLACEMENT, type Placements } from "./geometry/placements";
import type { IfcSource } from "./ifc-source";
import { withoutNoise } from "./records/property-sets";
import type { Entity } from "./step/step-file";
import type { Row } from "./step/step-index";

const CONTAINER =
  /^IFC(SITE|BUILDING|BUILDINGSTOREY|(FACILITY|BRIDGE|ROAD|RAILWAY|MARINE)(PART|FACILITY|PARTCOMMON)?)$/;
const STOREY = "IFCBUILDINGSTOREY";
const LONG_NAME = 7;
const ELEVATION = 9;

/** A level of the spatial structure above a space. */
export const isContainer = (type: string): boolean => CONTAINER.test(type);

const nameOf = (entity: Entity): string => entity.text(2) || entity.text(LONG_NAME);

export interface Storeys {
  readonly storeys: readonly Storey[];
  storeyOf(row: Row): number | null;
}

/** Every building storey, and the other containers that one of `rows` stands directly in. */
export function readStoreys(
  { file, relations, types, units }: IfcSource,
  placements: Placements,
  rows: readonly Row[],
): Storeys {
  /** The containers of an entity, innermost first. A container is its own first. */
  function containersOf(row: Row): Row[] {
    const chain = new Set([row]);
    for (const link of chain) {
      const next = relations.container.first(link) ?? relations.whole.first(link) ?? relations.host.first(link);
      if (next !== undefined) chain.add(next);
    }
    return [...chain].filter((link) => isContainerType(file.typeOf(link)));
  }
  const isContainerType = memoize(isContainer);

  const homes = new Map(rows.map((row) => [row, containersOf(row).at(0)]));
  const used = new Set([...file.rowsWhere((type) => type === STOREY), ...homes.values()]);
  const entities = [...used].flatMap((row) => (row === undefined ? [] : [file.entity(row)]));
  const heightOf = (entity: Entity): number => placements.resolve(entity.ref(OBJECT_PLACEMENT))?.[14] ?? 0;
  // Some exporters place every storey at the same height, and state the real one only as its Elevation.
  const levels = entities.filter(({ type }) => type === STOREY);
  const areStacked = new Set(levels.map(heightOf)).size > 1 || (levels.length === 1 && heightOf(levels[0]) !== 0);
  const elevationOf = (entity: Entity): number =>
    withoutNoise(heightOf(entity) + (areStacked ? 0 : (entity.number(ELEVATION) ?? 0) * units.length.factor));

  const found = entities.map((entity) => ({
    row: entity.row,
    storey: {
      globalId: entity.text(0),
      name: nameOf(entity),
      type: types.get(entity.type)?.name ?? entity.type,
      elevation: entity.type === STOREY ? elevationOf(entity) : null,
      path: containersOf(entity.row)
        .slice(1)
        .reverse()
        .map((row) => nameOf(file.entity(row))),
    },
  }));
  const height = ({ elevation }: Storey): number => elevation ?? -Number.MAX_VALUE;
  found.sort(
    ({ storey: a }, { storey: b }) => height(a) - height(b) || compareText(a.name + a.globalId, b.name + b.globalId),
  );
  const numbers = new Map<Row | undefined, number>(found.map(({ row }, number) => [row, number]));
  return { storeys: found.map(({ storey }) => storey), storeyOf: (row) => numbers.get(homes.get(row)) ?? null };
}
