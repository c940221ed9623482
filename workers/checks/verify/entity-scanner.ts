import { counted } from "@/core/counted";
import type { Attribute, EntityType, IfcSchema, ValueType } from "@/workers/ifc/schema/ifc-schema";
import {
  CLOSE,
  COMMA,
  DOLLAR,
  DOT,
  HASH,
  isDigit,
  isLetter,
  isNameByte,
  OPEN,
  QUOTE,
  STAR,
  skipBlanks,
  skipString,
  ZERO,
} from "@/workers/ifc/step/characters";
import { SpanCache } from "@/workers/ifc/step/span-cache";
import type { StepFile } from "@/workers/ifc/step/step-file";
import type { Row } from "@/workers/ifc/step/step-index";
import type { Finding, Findings, Rule } from "./findings";
import type { Owners } from "./owners";
import { isSign, skipDigits, skipFraction, textFault } from "./tokens";

const [DOUBLE_QUOTE] = Buffer.from('"');
const DEEPEST = 32;
const MOST_SHOWN = 60;

interface Fault extends Omit<Finding, "rows"> {
  readonly rule: Rule;
  readonly cause: string;
}

/**
 * Holds each entity against ISO 10303-21 and the schema. Unlike the reader it forgives nothing, and it builds no
 * values, so it is about as fast as the file can be read. A type that is left out allows any value.
 */
export class EntityScanner {
  private readonly bytes: Buffer;
  private readonly entities: readonly (EntityType | null | undefined)[];
  private readonly names: SpanCache<string>;
  private row: Row = 0;
  private at = 0;
  private end = 0;
  private attribute: Attribute | undefined;
  /** Where the entity stopped making sense, or -1. */
  private brokenAt = -1;
  /** At most one for an attribute. They count only if the number of attributes is right. */
  private readonly misfits: (() => Fault)[] = [];
  private misfitted: Attribute | undefined;

  constructor(
    private readonly file: StepFile,
    /** Null for a release that we do not have: only syntax and references are checked. */
    private readonly schema: IfcSchema | null,
    private readonly findings: Findings,
    private readonly owners: Owners,
  ) {
    this.bytes = file.bytes;
    this.entities = file.index.typeNames.map((name) => schema?.entity(name));
    this.names = new SpanCache(file.bytes, 2 ** 12, (start, end) =>
      file.bytes.toString("latin1", start, end).toUpperCase(),
    );
  }

  scan(row: Row): void {
    const { ids, starts, ends, types } = this.file.index;
    const entity = this.entities[types[row]];
    this.row = row;
    this.at = starts[row];
    this.end = ends[row];
    this.brokenAt = -1;
    this.misfitted = undefined;
    if (this.misfits.length > 0) this.misfits.length = 0;
    const count = this.bytes[this.at] === OPEN ? this.attributes(entity?.attributes) : this.giveUp();
    if (this.brokenAt < 0 && skipBlanks(this.bytes, this.at) !== this.end) this.giveUp();

    if (this.file.rowOf(ids[row]) !== row) {
      this.report({
        rule: "syntax",
        cause: "number",
        message: `The number #${ids[row]} is given to more than one entity.`,
      });
    }
    if (this.brokenAt >= 0) this.reportBroken();
    else if (entity === null) {
      this.report({
        rule: "entity",
        cause: this.typeName(),
        message: `#${ids[row]} is an ${this.typeName()}, which the file's schema does not have.`,
      });
    } else if (entity && count !== entity.attributes.length) {
      const [required, found] = [entity.attributes.length, count].map((number) => counted(number, "attribute"));
      this.report({
        rule: "count",
        cause: entity.name,
        message: `${this.label()} has ${found}, and not ${entity.attributes.length}.`,
        required,
        found,
      });
    } else for (const misfit of this.misfits) this.report(misfit());
  }

  private attributes(attributes: readonly Attribute[] | undefined): number {
    let count = 0;
    for (let hasNext = this.open(); hasNext; hasNext = this.next()) {
      const attribute = attributes?.[count++];
      this.attribute = attribute;
      const first = this.bytes[this.at];
      if (first === DOLLAR || (first === STAR && attribute?.isDerived)) {
        if (attribute && !attribute.isOptional && !attribute.isDerived) this.missing(attribute);
        this.at++;
      } else this.value(attribute?.type, 0);
    }
    return count;
  }

  /** Steps into a list, and says whether it has anything in it. */
  private open(): boolean {
    this.at = skipBlanks(this.bytes, this.at + 1);
    if (this.bytes[this.at] !== CLOSE) return true;
    this.at++;
    return false;
  }

  /** Steps over a comma, or out of the list. */
  private next(): boolean {
    if (this.brokenAt >= 0) return false;
    this.at = skipBlanks(this.bytes, this.at);
    const byte = this.bytes[this.at];
    if (byte !== COMMA && byte !== CLOSE) return Boolean(this.giveUp());
    this.at = byte === COMMA ? skipBlanks(this.bytes, this.at + 1) : this.at + 1;
    return byte === COMMA;
  }

  private giveUp(): 0 {
    if (this.brokenAt < 0) this.brokenAt = this.at;
    return 0;
  }

  private value(type: ValueType | undefined, depth: number): void {
    const start = this.at;
    if (!this.fits(type, depth) && type && this.brokenAt < 0) this.wrongType(type, start);
  }

  private fits(type: ValueType | undefined, depth: number): boolean {
    const first = this.bytes[this.at];
    if (first === HASH) return this.reference(type);
    if (isDigit(first) || isSign(first)) return this.number(type);
    if (first === QUOTE) return this.text(type);
    if (first === DOT) return this.enumeration(type);
    if (first === DOUBLE_QUOTE) return this.binary(type);
    if (first === OPEN && depth < DEEPEST) return this.list(type, depth);
    if (isLetter(first) && depth < DEEPEST) return this.typed(type, depth);
    if (first === DOLLAR || first === STAR) this.at++;
    else this.giveUp();
    return false;
  }

  private reference(type: ValueType | undefined): boolean {
    const { bytes, file } = this;
    const offset = this.at++;
    if (!isDigit(bytes[this.at])) return Boolean(this.giveUp());
    let id = 0;
    for (; isDigit(bytes[this.at]); this.at++) id = id * 10 + bytes[this.at] - ZERO;
    const target = file.rowOf(id);
    if (target === undefined) {
      const message = `${this.place()} refers to #${id}, which the file does not hold.`;
      this.report({ rule: "dangling", cause: this.cause(), message, offset });
      return true;
    }
    this.owners.note(this.row, target);
    // An unknown entity has a finding of its own.
    return (
      type?.kind === "choice" && (type.entities.has(file.typeOf(target)) || !this.entities[file.index.types[target]])
    );
  }

  private number(type: ValueType | undefined): boolean {
    const digits = this.at + Number(isSign(this.bytes[this.at]));
    const point = skipDigits(this.bytes, digits);
    if (point === digits) return Boolean(this.giveUp());
    this.at = skipFraction(this.bytes, point);
    return type?.kind === "real" || (type?.kind === "integer" && this.at === point);
  }

  private text(type: ValueType | undefined): boolean {
    const offset = this.at;
    this.at = skipString(this.bytes, offset);
    const fault = textFault(this.bytes, offset + 1, this.at - 1);
    if (fault) {
      this.report({
        rule: "syntax",
        cause: this.cause(),
        message: `${this.place()} has ${fault}.`,
        found: this.excerpt(offset, this.at),
        offset,
      });
    }
    return type?.kind === "text";
  }

  private name(): string {
    const start = this.at;
    while (isNameByte(this.bytes[this.at])) this.at++;
    return this.names.get(start, this.at, 0);
  }

  private enumeration(type: ValueType | undefined): boolean {
    if (isDigit(this.bytes[this.at + 1])) return Boolean(this.giveUp());
    this.at++;
    const name = this.name();
    if (!name || this.bytes[this.at] !== DOT) return Boolean(this.giveUp());
    this.at++;
    return (type?.kind === "enumeration" || type?.kind === "truth") && type.values.has(name);
  }

  private binary(type: ValueType | undefined): boolean {
    for (this.at++; this.at < this.end && this.bytes[this.at] !== DOUBLE_QUOTE; ) this.at++;
    if (this.at === this.end) return Boolean(this.giveUp());
    this.at++;
    // web-ifc declares a plain BINARY as it does a STRING.
    return type?.kind === "binary" || type?.name === "text";
  }

  private list(type: ValueType | undefined, depth: number): boolean {
    const item = type?.kind === "list" ? type.item : undefined;
    for (let hasNext = this.open(); hasNext; hasNext = this.next()) this.value(item, depth + 1);
    return item !== undefined;
  }

  private typed(type: ValueType | undefined, depth: number): boolean {
    const start = this.at;
    const name = this.name();
    this.at = skipBlanks(this.bytes, this.at);
    if (this.bytes[this.at] !== OPEN || !this.open()) {
      this.at = start;
      return Boolean(this.giveUp());
    }
    const isOption = type?.kind === "choice" && type.types.has(name);
    this.value((isOption && this.schema?.valueType(name)) || undefined, depth + 1);
    if (this.next()) this.giveUp();
    return isOption;
  }

  private typeName(row = this.row): string {
    return this.entities[this.file.index.types[row]]?.name ?? this.file.typeOf(row).slice(0, MOST_SHOWN);
  }

  private label(row = this.row): string {
    return `${this.typeName(row)} #${this.file.index.ids[row]}`.trim();
  }

  private place(attribute = this.attribute): string {
    return attribute ? `${attribute.name} of ${this.label()}` : this.label();
  }

  private cause(attribute = this.attribute): string {
    return `${this.typeName()}.${attribute?.name ?? ""}`;
  }

  private excerpt(start: number, end: number): string {
    const text = this.bytes.toString("utf8", start, Math.min(end, start + MOST_SHOWN)).replace(/[\p{Cc}\s]+/gu, " ");
    return end - start > MOST_SHOWN ? `${text}…` : text;
  }

  private missing(attribute: Attribute): void {
    this.misfits.push(() => ({
      rule: "missing",
      cause: this.cause(attribute),
      message: `${this.label()} has no ${attribute.name}, which is required.`,
      required: attribute.type.name,
      found: "nothing",
    }));
  }

  private wrongType(type: ValueType, offset: number): void {
    const { attribute, at: end } = this;
    if (attribute === this.misfitted) return;
    this.misfitted = attribute;
    this.misfits.push(() => {
      const text = this.excerpt(offset, end);
      const target = text.startsWith("#") ? this.file.rowOf(Number(text.slice(1))) : undefined;
      const found = target === undefined ? text : this.label(target);
      const message = `${this.place(attribute)} is ${found}, which is no ${type.name}.`;
      return { rule: "type", cause: this.cause(attribute), message, required: type.name, found, offset };
    });
  }

  private reportBroken(): void {
    const offset = this.brokenAt;
    const found = offset < this.end ? this.excerpt(offset, this.end) : undefined;
    const message = `${this.label()} ${found ? `cannot be read from “${found}” on` : "ends too soon"}.`;
    this.report({ rule: "syntax", cause: this.typeName(), message, found, offset });
  }

  private report({ rule, cause, ...finding }: Fault): void {
    this.findings.add(rule, cause, () => ({ ...finding, rows: [this.row] }));
  }
}
