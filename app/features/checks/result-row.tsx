import clsx from "clsx";
import { ChevronRight, CircleCheck, CircleDashed } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/app/shared/ui/badge";
import { formatCount } from "@/app/shared/ui/format";
import type { RuleTally } from "@/core/checks/check";
import { resultSubject } from "@/core/checks/result";
import { isUntested } from "@/core/checks/verdict";
import type { Row } from "./result-rows";
import type { Marks } from "./use-checks";

export const ROW_HEIGHT = 46;

const ROW = "flex size-full items-center gap-1.5 border-b pr-2 text-left -outline-offset-2";

function Lines({ title, note, isBold }: { title: string; note: string; isBold?: boolean }): ReactNode {
  return (
    <span className="min-w-0 flex-1 *:block *:truncate">
      <span title={title} className={clsx(isBold && "font-medium")}>
        {title}
      </span>
      <span className="text-muted text-xs">{note}</span>
    </span>
  );
}

function passedNote({ applicable, isProhibition }: RuleTally): string {
  if (applicable === undefined || isProhibition) return "Nothing found";
  return applicable > 0 ? `Met by ${formatCount(applicable, "object")}` : "Not tested: it applies to no object";
}

interface ResultRowProps {
  row: Row;
  marks: Marks;
  isCurrent: boolean;
  onChoose(): void;
}

export function ResultRow({ row, marks, isCurrent, onChoose }: ResultRowProps): ReactNode {
  if ("passed" in row) {
    return (
      <div className={clsx(ROW, "pl-2")}>
        {isUntested(row.passed) ? <CircleDashed className="text-muted" /> : <CircleCheck className="text-success" />}
        <Lines title={row.passed.rule} note={passedNote(row.passed)} />
      </div>
    );
  }
  const issue = "result" in row && marks.issueOf(row.result);
  return (
    <button
      type="button"
      aria-current={isCurrent}
      aria-expanded={"group" in row ? row.isOpen : undefined}
      onClick={onChoose}
      className={clsx(
        ROW,
        "hover:bg-subtle aria-[current=true]:bg-accent-soft",
        "result" in row && row.isInGroup ? "pl-7.5" : "pl-2",
      )}
    >
      {"group" in row ? (
        <>
          <ChevronRight className={clsx("text-muted", row.isOpen && "rotate-90")} />
          <Lines isBold title={row.group.title} note={formatCount(row.group.results.length, "result")} />
        </>
      ) : (
        <Lines title={resultSubject(row.result)} note={row.result.message} />
      )}
      {issue && <Badge>#{issue.number}</Badge>}
    </button>
  );
}
