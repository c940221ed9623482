import { type Mapping, mapHeadings, mapTimes, type Row } from "./columns";
import { parseDate } from "./dates";
import { unitNamed } from "./durations";
import { isBasisLabel, readTimeHeading } from "./headings";

export interface Header {
  /** Of its last row. */
  readonly index: number;
  readonly headings: Row;
  readonly mapping: Mapping;
}

const ROWS_SEARCHED = 50;
const COLUMNS_SEARCHED = 1000;

export const isDate = (cell: string): boolean =>
  /\D/.test(cell) && Boolean(parseDate(cell, "dmy") ?? parseDate(cell, "mdy"));

/** The columns in which most of the first values are dates. */
export function datedColumns(rows: readonly Row[]): number[] {
  const leads = new Map<number, number>();
  for (const row of rows.slice(0, ROWS_SEARCHED)) {
    for (const [column, cell] of row.slice(0, COLUMNS_SEARCHED).entries()) {
      if (cell) leads.set(column, (leads.get(column) ?? 0) + (isDate(cell) ? 1 : -1));
    }
  }
  return [...leads].flatMap(([column, lead]) => (lead > 0 ? column : []));
}

/** A bar chart's header goes on with the date of each week. Any other row with a date holds a task. */
function headingsIn(row: Row): Row {
  const firstDate = row.findIndex(isDate);
  if (firstDate < 0) return row;
  const { start, finish, duration } = mapTimes(row.slice(0, firstDate));
  return start !== undefined && (finish ?? duration) !== undefined ? row : [];
}

/** "Actual" above "Start" and "Finish", or "Start" above "Planned" and "Actual". A label holds until the next. */
function stackedHeadings(upper: Row, lower: Row): Row | undefined {
  const [title, ...others] = [...upper.keys()].filter((column) => upper[column]);
  if (others.length === 0 && !readTimeHeading(lower[title] ?? "")) return undefined;
  let [label, isStacked] = ["", false];
  const headings = Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [above = "", below = ""] = [upper[column], lower[column]];
    label = above || label;
    const isPair = (isBasisLabel(label) && readTimeHeading(below)) || (isBasisLabel(below) && readTimeHeading(label));
    if (!isPair) return below || above;
    isStacked = true;
    return isBasisLabel(label) ? `${label} ${below}` : `${below} ${label}`;
  });
  return isStacked ? headings : undefined;
}

/** "Duration" above "weeks". */
function headingsWithUnit(upper: Row, lower: Row): Row | undefined {
  const isUnit = (text = ""): boolean => !/\d/.test(text) && unitNamed(text) !== undefined;
  const column = upper.findIndex((text, at) => readTimeHeading(text)?.measure === "duration" && isUnit(lower[at]));
  return column < 0 ? undefined : upper.with(column, `${upper[column]} (${lower[column].replace(/[()[\]]/g, "")})`);
}

/** In a language that we do not know, the header is the last row of words above two columns of dates. */
function headerAboveDates(head: readonly Row[]): number {
  for (const [dated, row] of head.entries()) {
    const columns = [...row.keys()].filter((column) => isDate(row[column]));
    const namesDates = (above: Row): boolean =>
      above.filter(Boolean).length >= 3 && columns.filter((at) => above[at] && !isDate(above[at])).length >= 2;
    const index = columns.length < 2 ? -1 : head.slice(0, dated).findLastIndex(namesDates);
    if (index >= 0) return index;
  }
  return -1;
}

/** The header may stand below a title, and may take two rows. */
export function findHeader(rows: readonly Row[]): Header | undefined {
  const head = rows.slice(0, ROWS_SEARCHED).map((row) => row.slice(0, COLUMNS_SEARCHED));
  const twoRows = head.slice(1).flatMap((row, above) => {
    const headings = stackedHeadings(head[above], row) ?? headingsWithUnit(head[above], row);
    return headings ? { index: above + 1, headings } : [];
  });
  const candidates = [...twoRows, ...head.map((headings, index) => ({ index, headings }))];
  const known = candidates.map((each) => ({ ...each, mapping: mapHeadings(headingsIn(each.headings)) }));
  const size = ({ mapping }: Header): number => Object.keys(mapping).length;
  const [best] = known.sort((a, b) => size(b) - size(a));
  if (best && size(best) >= 2)
    return best.headings === head[best.index] ? { ...best, headings: rows[best.index] } : best;
  const index = headerAboveDates(head);
  return index < 0 ? undefined : { index, headings: rows[index], mapping: {} };
}
