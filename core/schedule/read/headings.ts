/** What a heading of dates or durations says: "Ist-Anfang" is an actual start. */
export interface TimeHeading {
  readonly measure: "start" | "finish" | "duration";
  readonly basis: Basis;
  /** Of two headings for one column, the one with the lower rank is the likelier. */
  readonly rank: number;
}

/** The likeliest to be the plan comes first. "unknown" has a remark in brackets that we cannot read. */
const BASES = ["planned", "plain", "unknown", "early", "baseline", "actual", "other"] as const;

type Basis = (typeof BASES)[number];

/** Headings are put together from these, in any order and with or without spaces. */
const WORDS = {
  start: `start begin anfang beginn debut inicio comienzo inizio aanvang początek rozpoczęcie rozpoczęcia zahájení
    začátek başlangıç alku начало начала 开始 開始 着手 着工 시작 commencement starts from von van desde`,
  finish: `finish end ende einde eind fin fine fim término conclusão finalización fertigstellung koniec zakończenie
    zakończenia dokončení konec bitiş loppu slut slutt окончание окончания конец 结束 結束 完成 終了 完了 종료 완료
    completion ends oplevering due échéance to until bis tot hasta`,
  duration: `duration dauer duur durée duración duração durata varaktighet varighed varighet trwania длительность
    продолжительность 工期 期間 기간`,
  planned: `planned plan schedule scheduled target original soll geplant geplanter geplantes geplante gepland geplande
    prévu prévue planifié planifiée previsto prevista planificado planificada planejado planeado pianificato planowany
    planowane planowana planerad planerat planlagt план плановое плановая 计划 計劃 計画 予定 계획`,
  early: "early earliest frühester frühestes",
  baseline: "baseline bl basisplan",
  actual: `actual actuals act ist tatsächlich tatsächlicher tatsächliches tatsächliche werkelijk werkelijke réel réelle
    real effettivo effettiva rzeczywisty rzeczywiste rzeczywista faktisk faktiskt verklig факт фактическое фактическая
    实际 實際 実績 실제 실적`,
  other: "late latest spätester spätestes remaining forecast prognose",
  filler: `date dates time task project of datum termin s zeit tijd de du di fecha data dato czas дата 日 日期 时间 時間 일
    날짜`,
};

type Meaning = keyof typeof WORDS;

const MAX_HEADING_LENGTH = 200;
const MOST_WORDS = 5;
const BRACKETS = /\(.*?\)|\[.*?\]/g;
const BEFORE_REMARK = /[([,/]|\s(?:in|en|em)\s/;

const folded = (heading: string): string => heading.slice(0, MAX_HEADING_LENGTH).normalize("NFKD").toLowerCase();
const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "");

interface Word {
  readonly meaning: Meaning;
  readonly place: number;
}

const VOCABULARY = new Map(
  (Object.keys(WORDS) as Meaning[]).flatMap((meaning) =>
    WORDS[meaning].split(/\s+/).map((word, place): [string, Word] => [lettersOf(folded(word)), { meaning, place }]),
  ),
);
const LONGEST_WORD = Math.max(...[...VOCABULARY.keys()].map(({ length }) => length));

/** Undefined unless the text is made of known words alone, so that "Start variance" is no start. */
function wordsOf(letters: string, most = MOST_WORDS): Word[] | undefined {
  if (letters === "") return [];
  for (let length = Math.min(letters.length, LONGEST_WORD); length > 0 && most > 0; length--) {
    const word = VOCABULARY.get(letters.slice(0, length));
    const rest = word && wordsOf(letters.slice(length), most - 1);
    if (word && rest) return [word, ...rest];
  }
  return undefined;
}

const basisAmong = (words: readonly Word[]): Basis | undefined =>
  BASES.findLast((basis) => words.some(({ meaning }) => meaning === basis));

/** Without spaces, accents and remarks in brackets. */
export const simplified = (heading: string): string => lettersOf(folded(heading).replace(BRACKETS, ""));

/** A label such as "Actual" or "Planned dates", which says of which kind the dates beside it are. */
export function isBasisLabel(text: string): boolean {
  const words = wordsOf(simplified(text)) ?? [];
  return basisAmong(words) !== undefined && !readTimeHeading(text);
}

/** What stands in brackets, or after "in": the unit of "Duration (weeks)". */
export function remarkOf(heading: string): string {
  const [, ...remarks] = folded(heading).split(BEFORE_REMARK);
  return remarks.join(" ").replace(/[)\]]/g, "").trim();
}

export function readTimeHeading(heading: string): TimeHeading | undefined {
  if (heading.includes("%")) return undefined;
  const remark = remarkOf(heading);
  const words = wordsOf(simplified(heading)) ?? wordsOf(simplified(folded(heading).split(BEFORE_REMARK)[0]));
  const measures = words?.filter(({ meaning }) => ["start", "finish", "duration"].includes(meaning)) ?? [];
  if (!words || measures.length !== 1) return undefined;
  const remarked = remark.split(/[^\p{L}\p{M}]+/u).flatMap((word) => wordsOf(lettersOf(word)) ?? []);
  const basis = basisAmong([...words, ...remarked]) ?? (remark ? "unknown" : "plain");
  const [{ meaning, place }] = measures;
  return { measure: meaning as TimeHeading["measure"], basis, rank: BASES.indexOf(basis) * VOCABULARY.size + place };
}
