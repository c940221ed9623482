import { UserError } from "@/core/errors";
import { parseDate, parseGuid } from "../values";

export type Scalar = string | number | boolean | Date | null;
export type Value = Scalar | readonly Scalar[];

/** How to read each property that a query may name. */
export type Properties<Item> = Readonly<Record<string, (item: Item) => Value>>;

/** `variable` is the member of a list that `any` or `all` is looking at. */
type Expression<Item> = (item: Item, variable: Scalar) => Value;

const MAX_DEPTH = 50;
const TOKEN = /\s*(\w*'(?:[^']|'')*'|\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+ -]\d\d:?\d\d)?|[\w.-]+|[(),/:])/y;

const invalid = (problem: string): UserError =>
  new UserError("invalid", `$filter cannot be read: ${problem}.`, "$filter");
const isList = (value: Value): value is readonly Scalar[] => Array.isArray(value);

/** Negative, zero or positive; NaN where the two cannot be compared. Text is compared in any letter case. */
export function compareScalars(a: Scalar, b: Scalar): number {
  if (a === null || b === null) return a === b ? 0 : Number.NaN;
  if (typeof a === "string" && typeof b === "string") {
    const [left, right] = [a.toLowerCase(), b.toLowerCase()];
    return left < right ? -1 : Number(left > right);
  }
  const asNumber = (value: Scalar, other: Scalar): number =>
    Number(typeof value === "string" && other instanceof Date ? (parseDate(value) ?? Number.NaN) : value);
  return asNumber(a, b) - asNumber(b, a);
}

const COMPARISONS = new Map<string, (order: number) => boolean>([
  ["eq", (order) => order === 0],
  ["gt", (order) => order > 0],
  ["ge", (order) => order >= 0],
  ["lt", (order) => order < 0],
  ["le", (order) => order <= 0],
]);

/** A list passes if one of its members does. */
function compare(left: Value, right: Value, test: (order: number) => boolean): boolean {
  return [left].flat().some((a) => [right].flat().some((b) => test(compareScalars(a, b))));
}

const lower = (value: Value): string => (typeof value === "string" ? value.toLowerCase() : "");

const FUNCTIONS = new Map<string, (...values: Value[]) => Value>([
  [
    "contains",
    (within, part) =>
      isList(within) ? compare(within, part, (order) => order === 0) : lower(within).includes(lower(part)),
  ],
  ["substringof", (part, within) => lower(within).includes(lower(part))],
  ["startswith", (text, start) => lower(text).startsWith(lower(start))],
  ["endswith", (text, end) => lower(text).endsWith(lower(end))],
  ["tolower", (text) => lower(text)],
  ["toupper", (text) => lower(text).toUpperCase()],
]);

const KEYWORDS = new Map<string, Scalar>([
  ["null", null],
  ["true", true],
  ["false", false],
]);

function dateLiteral(text: string): Date {
  // A plus sign that was not escaped in the URL arrives as a space.
  const date = parseDate(text.replace(/ (?=\d\d:?\d\d$)/, "+"));
  if (!date) throw invalid(`${text} is not a date`);
  return date;
}

function literal(token: string): Scalar | undefined {
  const [, prefix, quoted] = /^(\w*)'(.*)'$/s.exec(token) ?? [];
  if (quoted !== undefined) return /^datetime/i.test(prefix) ? dateLiteral(quoted) : quoted.replaceAll("''", "'");
  if (/^\d{4}-\d\d-\d\d/.test(token)) return dateLiteral(token);
  if (/^-?\d+(\.\d+)?$/.test(token)) return Number(token);
  return parseGuid(token) ?? KEYWORDS.get(token);
}

function tokenize(text: string): string[] {
  const tokens: string[] = [];
  const pattern = new RegExp(TOKEN);
  while (pattern.lastIndex < text.length) {
    const start = pattern.lastIndex;
    const match = pattern.exec(text);
    if (!match) throw invalid(`it goes wrong at “${text.slice(start, start + 20).trim()}”`);
    tokens.push(match[1]);
  }
  return tokens;
}

class FilterParser<Item> {
  private at = 0;
  private depth = 0;
  private variable: string | undefined;

  constructor(
    private readonly tokens: readonly string[],
    private readonly properties: Properties<Item>,
  ) {}

  parse(): Expression<Item> {
    const expression = this.either();
    if (this.at < this.tokens.length) throw invalid(`“${this.tokens[this.at]}” is not expected`);
    return expression;
  }

  private accept(token: string): boolean {
    const isThere = this.tokens[this.at]?.toLowerCase() === token;
    if (isThere) this.at++;
    return isThere;
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw invalid(`“${token}” is missing`);
  }

  private next(): string {
    if (this.at >= this.tokens.length) throw invalid("it ends too soon");
    return this.tokens[this.at++];
  }

  private separated(separator: string, read: () => Expression<Item>): Expression<Item>[] {
    const parts = [read()];
    while (this.accept(separator)) parts.push(read());
    return parts;
  }

  private either(): Expression<Item> {
    const options = this.separated("or", () => {
      const parts = this.separated("and", () => this.negation());
      return (item, variable) => parts.every((part) => part(item, variable) === true);
    });
    return (item, variable) => options.some((option) => option(item, variable));
  }

  private negation(): Expression<Item> {
    let isNegated = false;
    while (this.accept("not")) isNegated = !isNegated;
    const operand = this.comparison();
    return isNegated ? (item, variable) => operand(item, variable) !== true : operand;
  }

  private comparison(): Expression<Item> {
    const left = this.operand();
    const isNegated = this.accept("ne");
    const isMembership = !isNegated && this.accept("in");
    const operator = isNegated || isMembership ? "eq" : [...COMPARISONS.keys()].find((name) => this.accept(name));
    const test = COMPARISONS.get(operator ?? "");
    if (!test) return left;
    if (isMembership) this.expect("(");
    const rights = isMembership ? this.rest() : [this.operand()];
    return (item, variable) =>
      rights.some((right) => compare(left(item, variable), right(item, variable), test)) !== isNegated;
  }

  /** The operands up to a closing bracket. */
  private rest(): Expression<Item>[] {
    const operands = this.separated(",", () => this.operand());
    this.expect(")");
    return operands;
  }

  private operand(): Expression<Item> {
    if (++this.depth > MAX_DEPTH) throw invalid(`it nests deeper than ${MAX_DEPTH} levels`);
    const operand = this.accept("(") ? this.bracketed() : this.named(this.next());
    this.depth--;
    return operand;
  }

  private bracketed(): Expression<Item> {
    const inner = this.either();
    this.expect(")");
    return inner;
  }

  private named(token: string): Expression<Item> {
    const value = literal(token);
    if (value !== undefined) return () => value;
    if (token === this.variable) return (_item, variable) => variable;
    if (this.accept("(")) return this.call(token);
    const read = propertyNamed(token, this.properties, "$filter");
    return this.accept("/") ? this.quantified(read) : read;
  }

  private call(name: string): Expression<Item> {
    const apply = FUNCTIONS.get(name.toLowerCase());
    if (!apply) throw invalid(`the function ${name} is not supported`);
    const operands = this.rest();
    if (operands.length !== apply.length) throw invalid(`${name} takes ${apply.length} values`);
    return (item, variable) => apply(...operands.map((operand) => operand(item, variable)));
  }

  private quantified(read: (item: Item) => Value): Expression<Item> {
    if (this.variable) throw invalid("any and all cannot be nested");
    const method = this.accept("all") ? "every" : "some";
    if (method === "some") this.expect("any");
    this.expect("(");
    if (this.accept(")")) return (item) => [read(item)].flat().length > 0;
    this.variable = this.next();
    this.expect(":");
    const test = this.bracketed();
    this.variable = undefined;
    return (item) => [read(item)].flat()[method]((member) => test(item, member) === true);
  }
}

export function propertyNamed<Item>(name: string, properties: Properties<Item>, option: string): (item: Item) => Value {
  if (Object.hasOwn(properties, name)) return properties[name];
  throw new UserError(
    "invalid",
    `${option} cannot use “${name}”. It can use ${Object.keys(properties).join(", ")}.`,
    option,
  );
}

/** The part of OData 4 that BCF clients use, with the date literals of OData 2 and 3 that older ones send. */
export function compileODataFilter<Item>(text: string, properties: Properties<Item>): (item: Item) => boolean {
  const expression = new FilterParser(tokenize(text.trim()), properties).parse();
  return (item) => expression(item, null) === true;
}
