import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import type { Row } from "./columns";
import { datedColumns, findHeader, type Header } from "./find-header";
import { DATE_COLUMNS } from "./read-rows";
import { someOf } from "./reading";

/** A CSV file is one sheet without a name. */
export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly rows: readonly Row[];
}

export interface HeadedSheet extends Sheet {
  readonly header: Header;
}

interface SheetChoice {
  /** In the workbook's order. */
  readonly chosen: readonly HeadedSheet[];
  /** The names of all that could be chosen. */
  readonly names: readonly string[];
  readonly warnings: readonly Sentence[];
}

/** By the columns that we know, and then by all. */
export const likeness = (header: Header | undefined): number =>
  header ? 1000 * Object.keys(header.mapping).length + header.headings.length : 0;

const hasDates = ({ header }: HeadedSheet): boolean => DATE_COLUMNS.some((column) => column in header.mapping);
const namesOf = (sheets: readonly Sheet[]): string[] => sheets.map(({ name }) => name);

function sheetsOfTasks(headed: readonly HeadedSheet[]): readonly HeadedSheet[] {
  const visible = headed.filter(({ isHidden }) => !isHidden);
  const dated = [visible, headed].map((sheets) => sheets.filter(hasDates)).find(({ length }) => length > 0);
  const byLikeness = (a: HeadedSheet, b: HeadedSheet): number => likeness(b.header) - likeness(a.header);
  return dated ?? (visible.length > 0 ? visible : headed).toSorted(byLikeness).slice(0, 1);
}

/** The sheet that is asked for, or else each visible one that has tasks. */
export function chooseSheets(sheets: readonly Sheet[], wanted: string | undefined): SheetChoice {
  const headed = sheets.flatMap((sheet) => {
    const header = findHeader(sheet.rows);
    return header ? { ...sheet, header } : [];
  });
  if (headed.length === 0) throw new UserError("invalid", message("schedule.noHeader"));
  const names = namesOf(headed);
  if (wanted !== undefined) {
    const chosen = headed.filter(({ name }) => name === wanted);
    if (chosen.length === 0) throw new UserError("invalid", message("schedule.noSheet", { name: wanted }));
    return { chosen, names, warnings: [] };
  }
  const chosen = sheetsOfTasks(headed);
  const holdsDates = ({ header, rows }: HeadedSheet): boolean => datedColumns(rows.slice(header.index + 1)).length > 0;
  const unread = headed.filter((sheet) => !chosen.includes(sheet) && holdsDates(sheet));
  const warnings = [
    ...(chosen.length > 1 ? [message("schedule.joinedSheets", someOf(namesOf(chosen)))] : []),
    ...(unread.length > 0 ? [message("schedule.unreadSheets", someOf(namesOf(unread)))] : []),
  ];
  return { chosen, names, warnings };
}
