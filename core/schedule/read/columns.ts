import { parseDate } from "./dates";
import { isBasisLabel, readTimeHeading, simplified } from "./headings";

export const COLUMNS = {
  code: "Task ID",
  name: "Name",
  start: "Start",
  finish: "Finish",
  duration: "Duration",
  actualStart: "Actual start",
  actualFinish: "Actual finish",
  globalIds: "GlobalIds",
  kind: "Builds, demolishes or temporary",
  level: "Outline level",
  storey: "Storey",
  type: "IFC type",
  active: "Active or cancelled",
} as const;

export type Column = keyof typeof COLUMNS;

/** The index of each column that the table has. */
export type Mapping = Partial<Record<Column, number>>;

export type Row = readonly string[];

export interface Header {
  /** Of its last row. */
  readonly index: number;
  readonly headings: Row;
  readonly mapping: Mapping;
}

/** The headings that planners' tools give the columns that hold no times, the likeliest first and without spaces. */
const NAMED_COLUMNS: Partial<Record<Column, string>> = {
  code: "activityid taskid taskcode identification code id task activity wbs wbscode nr no kennung",
  name: `taskname activityname name description title taaknaam vorgangsname vorgang bezeichnung naam nomdelatâche nom
    nombredetarea nombre nomedatarefa nomeattività nome nazwazadania nazwa aktivitetsnamn namn navn названиезадачи
    название наименование 任务名称 名称 タスク名 작업이름 작업명 task activity aufgabe taak tâche tarea actividad tarefa
    attività zadanie aktivitet задача`,
  globalIds: "globalid globalids ifcguid ifcguids guid guids elementguid objectguid objects elements",
  kind: "tasktype kind action activitytype type",
  level: "outlinelevel hierarchy wbslevel",
  storey: "storey story floor buildingstorey geschoss verdieping",
  type: "ifctype ifcclass ifcentity elementtype",
  active: "active aktiv actief actif activo activa ativo attiva status",
};
const NAMES = Object.entries(NAMED_COLUMNS).map(
  ([column, names]) => [column as Column, names.split(/\s+/).map(simplified)] as const,
);
const ACTUAL_COLUMNS = { start: "actualStart", finish: "actualFinish", duration: undefined } as const;

const ROWS_SEARCHED = 50;
const COLUMNS_SEARCHED = 1000;

function mapTimes(headings: Row): Mapping {
  const times = headings.flatMap((heading, index) => {
    const time = readTimeHeading(heading);
    return time && time.basis !== "other" ? { ...time, index } : [];
  });
  const mapping: Mapping = {};
  for (const { measure, basis, index } of times.sort((a, b) => a.rank - b.rank)) {
    const column = basis === "actual" ? ACTUAL_COLUMNS[measure] : measure;
    if (column) mapping[column] ??= index;
  }
  return mapping;
}

function mapHeadings(headings: Row): Mapping {
  const names = headings.map(simplified);
  const mapping = mapTimes(headings);
  for (const [column, known] of NAMES) {
    const taken = column === "name" ? [] : Object.values(mapping);
    const index = known.map((name) => names.indexOf(name)).find((each) => each >= 0 && !taken.includes(each));
    if (index !== undefined) mapping[column] = index;
  }
  // A lone "Task" column holds names.
  if (mapping.code === mapping.name) delete mapping.code;
  // Beside GlobalIds, a storey or a type describes the row's object, and must not link all its like.
  const unused = mapping.globalIds === undefined ? [] : ["storey", "type"];
  const used = (Object.keys(COLUMNS) as Column[]).filter((column) => column in mapping && !unused.includes(column));
  return Object.fromEntries(used.map((column) => [column, mapping[column]]));
}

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
  const candidates = head.flatMap((row, index) => {
    const stacked = index > 0 ? stackedHeadings(head[index - 1], row) : undefined;
    return [...(stacked ? [{ index, headings: stacked }] : []), { index, headings: row }];
  });
  const known = candidates.map((each) => ({ ...each, mapping: mapHeadings(headingsIn(each.headings)) }));
  const size = ({ mapping }: Header): number => Object.keys(mapping).length;
  const [best] = known.sort((a, b) => size(b) - size(a));
  if (best && size(best) >= 2)
    return best.headings === head[best.index] ? { ...best, headings: rows[best.index] } : best;
  const index = headerAboveDates(head);
  return index < 0 ? undefined : { index, headings: rows[index], mapping: {} };
}
