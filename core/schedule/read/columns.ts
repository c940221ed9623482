import { parseDate } from "./dates";

/** Each column's label, and the headings that planners' tools give it, the likeliest first and without spaces. */
export const COLUMNS = {
  code: ["Task ID", "activityid taskid taskcode identification code id task activity wbs wbscode nr no kennung"],
  name: [
    "Name",
    "taskname activityname name description title taaknaam vorgangsname vorgang naam nom nombre task activity",
  ],
  start: [
    "Start",
    "plannedstart schedulestart scheduledstart taskstart start begin from anfang beginn debut inicio baselinestart",
  ],
  finish: [
    "Finish",
    "plannedfinish plannedend schedulefinish scheduledfinish taskfinish taskend finish end to ende einde eind fin baselinefinish",
  ],
  duration: ["Duration", "plannedduration scheduleduration originalduration duration dauer duur duree duracion"],
  actualStart: ["Actual start", "actualstart actstart istanfang istbeginn"],
  actualFinish: ["Actual finish", "actualfinish actualend actfinish istende"],
  globalIds: ["GlobalIds", "globalid globalids ifcguid ifcguids guid guids elementguid objectguid objects elements"],
  kind: ["Builds, demolishes or temporary", "tasktype kind action activitytype type"],
  level: ["Outline level", "outlinelevel hierarchy wbslevel"],
  storey: ["Storey", "storey story floor buildingstorey geschoss verdieping"],
  type: ["IFC type", "ifctype ifcclass ifcentity elementtype"],
} as const;

export type Column = keyof typeof COLUMNS;

/** The index of each column that the table has. */
export type Mapping = Partial<Record<Column, number>>;

export type Row = readonly string[];

const ROWS_SEARCHED = 50;
const COLUMNS_SEARCHED = 1000;
const MAX_HEADING_LENGTH = 200;

function simplified(heading: string): string {
  const words = heading
    .slice(0, MAX_HEADING_LENGTH)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\(.*?\)|\[.*?\]/g, "");
  return words.replace(/[^\p{L}\p{N}]/gu, "").replace(/^date(de)?|(date|datum|datetime)$/, "");
}

function mapHeadings(headings: Row): Mapping {
  const names = headings.map(simplified);
  const mapping: Mapping = {};
  for (const column of Object.keys(COLUMNS) as Column[]) {
    const taken = column === "name" ? [] : Object.values(mapping);
    const indexes = COLUMNS[column][1].split(" ").map((name) => names.indexOf(name));
    const index = indexes.find((each) => each >= 0 && !taken.includes(each));
    if (index !== undefined) mapping[column] = index;
  }
  // A lone "Task" column holds names.
  if (mapping.code === mapping.name) delete mapping.code;
  // Beside GlobalIds, a storey or a type describes the row's object, and must not link all its like.
  const { storey: _storey, type: _type, ...others } = mapping;
  return mapping.globalIds === undefined ? mapping : others;
}

const isDate = (cell: string): boolean => /\D/.test(cell) && Boolean(parseDate(cell, "dmy") ?? parseDate(cell, "mdy"));

/** The header may stand below a title. In a language that we do not know, it is the row above the first dates. */
export function findHeader(rows: readonly Row[]): { index: number; mapping: Mapping } | undefined {
  const head = rows.slice(0, ROWS_SEARCHED).map((row) => row.slice(0, COLUMNS_SEARCHED));
  const known = head.map((row, index) => ({ index, mapping: row.some(isDate) ? {} : mapHeadings(row) }));
  const size = ({ mapping }: { mapping: Mapping }): number => Object.keys(mapping).length;
  const [best] = known.sort((a, b) => size(b) - size(a));
  if (best && size(best) >= 2) return best;
  const firstDated = head.findIndex((row) => row.filter(isDate).length >= 2);
  const index = head.findLastIndex((row, at) => at < firstDated && row.filter(Boolean).length >= 3);
  return index < 0 ? undefined : { index, mapping: {} };
}
