import type { Entity, StepFile } from "./step/step-file";

export interface Unit {
  readonly symbol: string;
  /** How many of the SI base unit it is. Meant for lengths and angles, which have no exponent. */
  readonly factor: number;
}

const PREFIXES: Readonly<Record<string, [symbol: string, factor: number]>> = {
  GIGA: ["G", 1e9],
  MEGA: ["M", 1e6],
  KILO: ["k", 1e3],
  HECTO: ["h", 1e2],
  DECA: ["da", 1e1],
  DECI: ["d", 1e-1],
  CENTI: ["c", 1e-2],
  MILLI: ["m", 1e-3],
  MICRO: ["µ", 1e-6],
  NANO: ["n", 1e-9],
  PICO: ["p", 1e-12],
};

// biome-ignore format: a table
const SYMBOLS: Readonly<Record<string, string>> = {
  METRE: "m", SQUARE_METRE: "m²", CUBIC_METRE: "m³", GRAM: "g", SECOND: "s", AMPERE: "A", KELVIN: "K", MOLE: "mol",
  CANDELA: "cd", RADIAN: "rad", STERADIAN: "sr", HERTZ: "Hz", NEWTON: "N", PASCAL: "Pa", JOULE: "J", WATT: "W",
  COULOMB: "C", VOLT: "V", FARAD: "F", OHM: "Ω", SIEMENS: "S", WEBER: "Wb", TESLA: "T", HENRY: "H", LUMEN: "lm",
  LUX: "lx", DEGREE_CELSIUS: "°C", DEGREE: "°", FOOT: "ft", SQUARE_FOOT: "ft²", CUBIC_FOOT: "ft³", INCH: "in",
  SQUARE_INCH: "in²", CUBIC_INCH: "in³", YARD: "yd", POUND: "lb", LITRE: "l", HOUR: "h", MINUTE: "min", DAY: "d",
};

const METRE: Unit = { symbol: "m", factor: 1 };
const RADIAN: Unit = { symbol: "rad", factor: 1 };
const DEEPEST_CONVERSION = 8;

function derivedSymbol(unit: Entity, depth: number): string {
  const elements = unit.children(0).map((element) => {
    const base = element.child(0);
    return { symbol: base ? readUnit(base, depth + 1).symbol : "", exponent: element.number(1) ?? 1 };
  });
  const side = (sign: number): string[] =>
    elements
      .filter(({ exponent }) => exponent * sign > 0)
      .map(({ symbol, exponent }) => symbol + (["", "", "²", "³", "⁴"][exponent * sign] ?? `^${exponent * sign}`))
      .sort();
  const [above, below] = [side(1).join("·"), side(-1)];
  if (below.length === 0) return above;
  return `${above || "1"}/${below.length > 1 ? `(${below.join("·")})` : below[0]}`;
}

export function readUnit(unit: Entity, depth = 0): Unit {
  if (depth > DEEPEST_CONVERSION) return { symbol: "", factor: 1 };
  if (unit.type === "IFCMONETARYUNIT") return { symbol: unit.text(0), factor: 1 };
  if (unit.type === "IFCDERIVEDUNIT") return { symbol: derivedSymbol(unit, depth), factor: 1 };
  if (unit.type === "IFCSIUNIT") {
    const [prefix, factor] = PREFIXES[unit.text(2)] ?? ["", 1];
    return { symbol: prefix + (SYMBOLS[unit.text(3)] ?? unit.text(3).toLowerCase()), factor };
  }
  const measure = unit.child(3);
  const base = measure?.child(1);
  return {
    symbol: SYMBOLS[unit.text(2).toUpperCase().replaceAll(" ", "_")] ?? unit.text(2),
    factor: Math.abs(measure?.number(0) || 1) * (base ? readUnit(base, depth + 1).factor : 1),
  };
}

/** The units that a file's values are in where they name none of their own. */
export class ProjectUnits {
  private readonly byType = new Map<string, Unit>();

  constructor(file: StepFile) {
    const assignment = file.first("IFCPROJECT")?.child(8) ?? file.first("IFCUNITASSIGNMENT");
    for (const unit of assignment?.children(0) ?? []) {
      const type = unit.type === "IFCMONETARYUNIT" ? "MONETARYUNIT" : unit.text(1);
      if (!this.byType.has(type)) this.byType.set(type, readUnit(unit));
    }
  }

  get statesLength(): boolean {
    return this.byType.has("LENGTHUNIT");
  }

  get length(): Unit {
    return this.byType.get("LENGTHUNIT") ?? METRE;
  }

  get angle(): Unit {
    return this.byType.get("PLANEANGLEUNIT") ?? RADIAN;
  }

  /** For a type of measure: IFCPOSITIVELENGTHMEASURE is in the LENGTHUNIT. */
  symbolFor(measure: string): string | undefined {
    const quantity = /^IFC(?:POSITIVE|NONNEGATIVE)?(\w+)MEASURE$/.exec(measure)?.[1];
    return quantity === "LENGTH" ? this.length.symbol : this.byType.get(`${quantity}UNIT`)?.symbol;
  }
}
