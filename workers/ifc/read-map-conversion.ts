import type { MapConversion } from "@/core/models/map-conversion";
import type { Entity, StepFile } from "./step/step-file";
import { Typed } from "./step/step-values";
import { type ProjectUnits, readUnit } from "./units";

/** A grid scale differs from 1 by parts in a thousand. Beyond this, Scale is converting units. */
const LARGEST_GRID_SCALE = 0.01;

const isGridScale = (scale: number): boolean => Math.abs(scale - 1) < LARGEST_GRID_SCALE;

interface Stated {
  /** Eastings, Northings, OrthogonalHeight, XAxisAbscissa, XAxisOrdinate, Scale. */
  readonly values: readonly (number | undefined)[];
  /** FactorX and FactorY, which multiply Scale. */
  readonly factors?: readonly number[];
  readonly crs: string;
  readonly mapUnit?: number;
}

/** One that states angles leads to longitude and latitude, which are no map. */
function rigidShift(file: StepFile): Entity | undefined {
  return [...file.all("IFCRIGIDOPERATION")].find(
    ({ values: [, , first] }) => !(first instanceof Typed && first.type.includes("ANGLE")),
  );
}

function fromEntity(file: StepFile): Stated | undefined {
  const conversion = file.first("IFCMAPCONVERSION", "IFCMAPCONVERSIONSCALED") ?? rigidShift(file);
  if (!conversion) return undefined;
  const crs = conversion.child(1);
  const unit = crs?.child(6);
  const values = [2, 3, 4, 5, 6, 7].map((position) => conversion.number(position));
  const factors = [conversion.number(8) ?? 1, conversion.number(9) ?? 1];
  return { values, factors, crs: crs?.text(0) ?? "", mapUnit: unit && readUnit(unit).factor };
}

/** IFC2x3 has no entity for it, and uses property sets by convention. */
function fromPropertySets(file: StepFile): Stated | undefined {
  if (!file.bytes.includes("_MapConversion'")) return undefined;
  const sets = [...file.all("IFCPROPERTYSET")].filter((set) =>
    /^epset_(mapconversion|projectedcrs)$/i.test(set.text(2)),
  );
  const properties = new Map(sets.flatMap((set) => set.children(4)).map((item) => [item.text(0), item]));
  if (!properties.has("Eastings")) return undefined;
  const names = ["Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale"];
  return { values: names.map((name) => properties.get(name)?.number(2)), crs: properties.get("Name")?.text(2) ?? "" };
}

export function readMapConversion(file: StepFile, units: ProjectUnits): MapConversion | null {
  const stated = fromEntity(file) ?? fromPropertySets(file);
  if (!stated) return null;
  const [east = 0, north = 0, height = 0, abscissa = 1, ordinate = 0, statedScale = 1] = stated.values;
  const [factorX, factorY] = stated.factors ?? [1, 1];
  // A placement has one scale in plan.
  const scale = (statedScale * (factorX + factorY)) / 2;
  const fileUnit = units.length.factor;
  // With no MapUnit, a Scale that equals the file's unit shows that the map is in metres.
  const mapUnit = stated.mapUnit ?? (isGridScale(scale / fileUnit) ? 1 : fileUnit);
  // Exporters disagree on whether Scale includes the change of unit.
  const gridScale = [(scale * mapUnit) / fileUnit, scale].find(isGridScale) ?? 1;
  return {
    offset: [east * mapUnit, north * mapUnit, height * mapUnit],
    rotation: Math.atan2(ordinate, abscissa),
    scale: gridScale,
    crs: stated.crs || null,
  };
}
