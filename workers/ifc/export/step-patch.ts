import { EQUALS, HASH } from "../step/characters";
import type { StepFile } from "../step/step-file";
import type { Row } from "../step/step-index";
import { Reference, type StepValue, Typed } from "../step/step-values";
import { EntityToken, StepWriter } from "../step/step-writer";

function refersTo(value: StepValue, rows: ReadonlySet<Row>): boolean {
  if (Array.isArray(value)) return value.some((item) => refersTo(item, rows));
  return value instanceof Typed ? refersTo(value.value, rows) : value instanceof Reference && rows.has(value.row);
}

/** Changes to a STEP file that leave every other byte of it as it is. */
export class StepPatch {
  /** For new entities. */
  readonly writer: StepWriter;
  private readonly replacements = new Map<Row, Map<number, string>>();
  private readonly removed = new Set<Row>();

  constructor(private readonly file: StepFile) {
    this.writer = new StepWriter(file.largestId);
  }

  tokenOf(row: Row | undefined): EntityToken | null {
    return row === undefined ? null : new EntityToken(this.file.index.ids[row]);
  }

  replaceArgument(row: Row, position: number, text: string): void {
    this.replacements.set(row, (this.replacements.get(row) ?? new Map()).set(position, text));
  }

  /** Also takes the entities out of their relationships, and drops a relationship that is left without an end. */
  remove(rows: ReadonlySet<Row>): void {
    if (rows.size === 0) return;
    for (const row of rows) this.removed.add(row);
    for (const row of this.file.rowsWhere((type) => type.startsWith("IFCREL"))) {
      const relationship = this.file.entity(row);
      for (const [position, value] of relationship.values.entries()) {
        if (!refersTo(value, rows)) continue;
        const rest = relationship.refs(position).filter((member) => !rows.has(member));
        if (rest.length === 0) this.removed.add(row);
        else this.replaceArgument(row, position, `(${rest.map((member) => this.tokenOf(member)?.text)})`);
      }
    }
  }

  *chunks(): Generator<Uint8Array | string> {
    const { bytes, index } = this.file;
    let at = 0;
    for (const row of [...new Set([...this.removed, ...this.replacements.keys()])].sort((a, b) => a - b)) {
      if (this.removed.has(row)) {
        yield bytes.subarray(at, bytes.lastIndexOf(HASH, bytes.lastIndexOf(EQUALS, index.starts[row])));
        at = index.ends[row] + 1;
        continue;
      }
      for (const [position, { start, end }] of this.file.argumentSpans(row).entries()) {
        const text = this.replacements.get(row)?.get(position);
        if (text === undefined) continue;
        yield* [bytes.subarray(at, start), text];
        at = end;
      }
    }
    yield* [bytes.subarray(at, index.dataEnd), this.writer.toString(), bytes.subarray(index.dataEnd)];
  }
}
