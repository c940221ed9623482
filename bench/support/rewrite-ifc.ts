import { createHash } from "node:crypto";
import { writeFile } from "node:fs/promises";
import type { Vec3 } from "@/core/geometry/frames";
import { scale } from "@/core/geometry/vec3";
import { DEFAULT_LIMITS } from "@/core/limits";
import { globalIdFrom } from "@/core/models/global-id";
import { translation } from "@/core/models/transform";
import { OBJECT_PLACEMENT } from "@/workers/ifc/geometry/placements";
import { readIfcBytes } from "@/workers/ifc/ifc-bytes";
import { readSchema } from "@/workers/ifc/ifc-source";
import { StepFile } from "@/workers/ifc/step/step-file";
import type { Row } from "@/workers/ifc/step/step-index";
import { EntityToken, STEP_FOOTER, StepWriter, stepHeader } from "@/workers/ifc/step/step-writer";
import { ProjectUnits } from "@/workers/ifc/units";

const TEXT_OR_REFERENCE = /'[^']*'|#(\d+)/g;
const LEADING_GLOBAL_ID = /^\(\s*'([0-3][\w$]{21})'/;
const LINES_A_WRITE = 20_000;

interface Files {
  readonly input: string;
  readonly output: string;
}

async function open(path: string): Promise<StepFile> {
  return new StepFile(await readIfcBytes(path, DEFAULT_LIMITS.ifcBytes));
}

function renumber(text: string, newId: (id: number) => number): string {
  return text.replace(TEXT_OR_REFERENCE, (match, id?: string) => (id ? `#${newId(Number(id))}` : match));
}

const lineOf = (file: StepFile, row: Row, source: string): string =>
  `#${file.index.ids[row]}=${file.typeOf(row)}${source};\n`;

function writeLines(file: StepFile, output: string, lines: Iterable<string>): Promise<void> {
  function* batches(): Generator<string> {
    let batch = [stepHeader({ schema: readSchema(file).name })];
    for (const line of lines) {
      if (batch.push(line) < LINES_A_WRITE) continue;
      yield batch.join("");
      batch = [];
    }
    yield batch.join("") + STEP_FOOTER;
  }
  return writeFile(output, batches(), "latin1");
}

/** Copies of a model on a grid, each with its own entities and GlobalIds. `spacing` is in metres. */
export async function multiplyIfc({
  input,
  output,
  copies,
  spacing,
}: Files & { copies: number; spacing: number }): Promise<void> {
  const file = await open(input);
  const step = spacing / new ProjectUnits(file).length.factor;
  const projectId = file.index.ids[file.first("IFCPROJECT")?.row ?? -1];
  const columns = Math.ceil(Math.sqrt(copies));
  function* lines(): Generator<string> {
    for (let copy = 0; copy < copies; copy++) {
      const writer = new StepWriter(file.largestId);
      const root = writer.add(
        "IfcLocalPlacement",
        null,
        writer.axes(translation([(copy % columns) * step, Math.floor(copy / columns) * step, 0])),
      );
      const newId = (id: number): number => (id === projectId ? id : id + copy * root.id);
      const freshId = (_: string, old: string): string =>
        `('${globalIdFrom(createHash("sha1").update(`${copy} ${old}`).digest())}'`;
      yield renumber(writer.toString(), newId);
      for (let row = 0; row < file.index.count; row++) {
        const type = file.typeOf(row);
        if (copy > 0 && type === "IFCPROJECT") continue;
        let source = file.source(row);
        if (type === "IFCLOCALPLACEMENT") source = source.replace(/^\(\s*\$/, `(${root.text}`);
        else if (copy > 0 && !/^IFC(QUANTITY|MATERIAL|PROPERTY(?!SET))/.test(type))
          source = source.replace(LEADING_GLOBAL_ID, freshId);
        yield renumber(lineOf(file, row, source), newId);
      }
    }
  }
  await writeLines(file, output, lines());
}

export interface Revision extends Files {
  /** By GlobalId, how far to move an object, in metres along its own axes. */
  readonly moves?: ReadonlyMap<string, Vec3>;
  /** By GlobalId. */
  readonly names?: ReadonlyMap<string, string>;
}

/** The next revision as an authoring tool exports it: every entity has a new number and a new place in the file. */
export async function reviseIfc({ input, output, moves = new Map(), names = new Map() }: Revision): Promise<void> {
  const file = await open(input);
  const { factor } = new ProjectUnits(file).length;
  const writer = new StepWriter(file.largestId);
  const newId = (id: number): number => (id > file.largestId ? id : file.largestId + 1 - id);

  function revised(row: Row): string {
    let source = file.source(row);
    const globalId = LEADING_GLOBAL_ID.exec(source)?.[1] ?? "";
    const [move, name] = [moves.get(globalId), names.get(globalId)];
    const replace = (position: number, text: string): void => {
      const { start, end } = file.argumentSpans(row)[position];
      source = source.slice(0, start - file.index.starts[row]) + text + source.slice(end - file.index.starts[row]);
    };
    if (move) {
      const old = file.entity(row).ref(OBJECT_PLACEMENT);
      const parent = old === undefined ? null : new EntityToken(file.index.ids[old]);
      replace(
        OBJECT_PLACEMENT,
        writer.add("IfcLocalPlacement", parent, writer.axes(translation(scale(move, 1 / factor)))).text,
      );
    }
    if (name !== undefined) replace(2, `'${name}'`);
    return source;
  }

  function* lines(): Generator<string> {
    for (let row = file.index.count - 1; row >= 0; row--) yield renumber(lineOf(file, row, revised(row)), newId);
    yield renumber(writer.toString(), newId);
  }
  await writeLines(file, output, lines());
}
