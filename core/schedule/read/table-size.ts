import { counted } from "@/core/counted";
import { UserError } from "@/core/errors";

/** As many as a spreadsheet has. A table may have a row for each object, and so far more rows than tasks. */
const MAX_ROWS = 2 ** 20;
const MAX_CELLS = 10_000_000;

/** Empty cells count: a few bytes of a file can stand for millions of them. */
export function checkTableSize(rows: number, cells: number): void {
  if (rows <= MAX_ROWS && cells <= MAX_CELLS) return;
  const limit = rows > MAX_ROWS ? counted(MAX_ROWS, "row") : counted(MAX_CELLS, "cell");
  throw new UserError("too-large", `The table has more than the limit of ${limit}.`);
}
