import { readTimeHeading, simplified } from "./headings";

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

export function mapTimes(headings: Row): Mapping {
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

export function mapHeadings(headings: Row): Mapping {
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
