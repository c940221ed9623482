import { BOUNDS, type IdsValue } from "./ids";

/** IDS states every measure in SI units. */
const SI_UNITS: Record<string, string> = {
  LENGTH: "m",
  AREA: "m²",
  VOLUME: "m³",
  MASS: "kg",
  TIME: "s",
  PLANEANGLE: "rad",
  THERMODYNAMICTEMPERATURE: "K",
  THERMALTRANSMITTANCE: "W/(m²·K)",
  THERMALCONDUCTIVITY: "W/(m·K)",
  THERMALRESISTANCE: "m²·K/W",
  SPECIFICHEATCAPACITY: "J/(kg·K)",
  HEATFLUXDENSITY: "W/m²",
  ENERGY: "J",
  POWER: "W",
  FORCE: "N",
  LINEARFORCE: "N/m",
  PLANARFORCE: "Pa",
  PRESSURE: "Pa",
  MODULUSOFELASTICITY: "Pa",
  TORQUE: "N·m",
  MOMENTOFINERTIA: "m⁴",
  SECTIONMODULUS: "m³",
  MASSDENSITY: "kg/m³",
  AREADENSITY: "kg/m²",
  MASSPERLENGTH: "kg/m",
  MASSFLOWRATE: "kg/s",
  VOLUMETRICFLOWRATE: "m³/s",
  LINEARVELOCITY: "m/s",
  ACCELERATION: "m/s²",
  FREQUENCY: "Hz",
  ELECTRICCURRENT: "A",
  ELECTRICVOLTAGE: "V",
  ELECTRICRESISTANCE: "Ω",
  ILLUMINANCE: "lx",
  LUMINOUSFLUX: "lm",
  LUMINOUSINTENSITY: "cd",
};

/** More than anything is measured to, and fewer than an exporter's arithmetic spoils. */
const SHOWN_DIGITS = 10;

/** "LENGTH" for IFCPOSITIVELENGTHMEASURE. Empty for a type that is no measure. */
export const quantityOf = (type: string): string => /^IFC(?:POSITIVE|NONNEGATIVE)?(\w+)MEASURE$/.exec(type)?.[1] ?? "";

export const unitOf = (type = ""): string | undefined => SI_UNITS[quantityOf(type)];

/** "0.762 m". A value that misses a bound by less than the digits shown is "just under" or "just over" it. */
export function describeMeasure(value: number, type: string, wanted?: IdsValue): string {
  const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(SHOWN_DIGITS));
  const isAtBound = typeof wanted === "object" && BOUNDS.some((bound) => Number(wanted[bound]) === rounded);
  const side = value < rounded ? "just under" : "just over";
  return [isAtBound && rounded !== value && side, String(rounded), unitOf(type)].filter(Boolean).join(" ");
}
