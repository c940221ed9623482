import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";

/** As many as a spreadsheet has. A table may have a row for each object, and so far more rows than tasks. */
const MAX_ROWS = 2 ** 20;
const MAX_CELLS = 10_000_000;

/** Empty cells count: a few bytes of a file can stand for millions of them. */
export function checkTableSize(rows: number, cells: number): void {
  if (rows > MAX_ROWS) throw new UserError("too-large", message("schedule.tooManyRows", { limit: MAX_ROWS }));
  if (cells > MAX_CELLS) throw new UserError("too-large", message("schedule.tooManyCells", { limit: MAX_CELLS }));
}
