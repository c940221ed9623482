import {
  ChevronDown,
  Download,
  FileArchive,
  FileText,
  History,
  LoaderCircle,
  SlidersHorizontal,
  Upload,
} from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { useIssues } from "@/app/features/issues/issues-provider";
import { useUrlSort } from "@/app/features/issues/url-filter";
import { useIssuesOn } from "@/app/features/issues/use-shown-issues";
import { useHasRole, useWorkspace } from "@/app/features/project/store";
import { Button } from "@/app/shared/ui/button";
import { formatCount, formatDate } from "@/app/shared/ui/format";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "@/app/shared/ui/menu";
import { toastError } from "@/app/shared/ui/toast-error";
import type { IssueFilter } from "@/core/issues/filter";
import { isEmptyFilter } from "@/core/issues/filter-query";
import { sameValue } from "@/core/issues/issue";
import { NEWEST_FIRST, OLDEST_FIRST } from "@/core/issues/sort";
import type { Seconds } from "@/core/issues/time";
import type { Period } from "@/core/reports/export-request";
import { ExportDialog, type Scope } from "./export-dialog";
import { ExportListDialog } from "./export-list";
import { ImportDialog } from "./import-dialog";
import { type ExportChoices, useExports } from "./use-exports";

interface ExportMenuProps {
  /** Issues that the user has ticked, as `{ id }`. Without it, the menu exports what the URL's filter shows. */
  filter?: IssueFilter;
  /** Exports the minutes of this review instead. */
  reviewId?: string;
}

const ALL: Scope = { label: "All issues", filter: {} };

interface Listed {
  readonly date: Seconds | null;
  /** What is on screen comes first. */
  readonly scopes: readonly Scope[];
  /** For the present, the issues on screen by id: on another date the filter may pass others. */
  readonly exactly: Scope;
  readonly count: number;
}

/** Only the open menu and dialog use it, so that scrubbing the timeline does not draw the button again. */
function useListed(ticked: IssueFilter | undefined): Listed {
  const { filter, byId } = useIssues();
  const date = useWorkspace((state) => state.date);
  const openId = useWorkspace((state) => state.issueId);
  const open = openId ? byId.get(openId) : undefined;
  const shown = useIssuesOn(date);
  const scopes = [
    ticked?.id?.length ? { label: formatCount(ticked.id.length, "selected issue"), filter: ticked } : [],
    isEmptyFilter(filter) ? [] : { label: "The filtered issues", filter },
    ALL,
    open ? { label: `Only issue #${open.number}`, filter: { id: [open.id] } } : [],
  ].flat();
  const ids = ticked?.id ?? shown.map(({ issue }) => issue.id);
  const byIds = { label: formatCount(ids.length, "listed issue"), filter: { id: ids, deleted: filter.deleted } };
  return { date, scopes, exactly: date === null || ticked ? scopes[0] : byIds, count: ids.length };
}

function QuickExports({
  filter,
  reviewId,
  onStart,
}: ExportMenuProps & { onStart(choices: ExportChoices): void }): ReactNode {
  const { date, scopes, exactly, count } = useListed(filter);
  const isEmpty = !reviewId && count === 0;
  const present: Period = reviewId ? { kind: "review", reviewId } : { kind: "present" };
  const shown: Period = reviewId || date === null ? present : { kind: "as-of", date };
  const [pdfFilter, bcfFilter] = reviewId ? [{}, {}] : [scopes[0].filter, exactly.filter];
  const when = date === null ? "" : ` on ${formatDate(date * 1000)}`;
  return (
    <>
      {!reviewId && <MenuLabel>{isEmpty ? `No issue is listed${when}` : scopes[0].label + when}</MenuLabel>}
      <MenuItem
        icon={FileText}
        disabled={isEmpty}
        onSelect={() => onStart({ format: "pdf", filter: pdfFilter, period: shown })}
      >
        PDF report
      </MenuItem>
      <MenuItem
        icon={FileArchive}
        disabled={isEmpty}
        onSelect={() => onStart({ format: "bcf-3.0", filter: bcfFilter, period: present })}
      >
        BCF 3.0
      </MenuItem>
      {shown.kind === "as-of" && !isEmpty && <MenuLabel>BCF holds them as they are now</MenuLabel>}
    </>
  );
}

function ListedExportDialog({
  filter,
  ...rest
}: ExportMenuProps & Omit<ComponentProps<typeof ExportDialog>, "scopes" | "date">): ReactNode {
  const { date, scopes, exactly, count } = useListed(filter);
  // An empty list of ids would filter nothing out.
  const offered = rest.reviewId ? [ALL] : count === 0 || scopes.includes(exactly) ? scopes : [exactly, ...scopes];
  return <ExportDialog scopes={offered} date={date} {...rest} />;
}

export function ExportMenu({ filter, reviewId }: ExportMenuProps): ReactNode {
  const exports = useExports();
  const [listSort] = useUrlSort();
  const mayImport = useHasRole("editor") && !reviewId;
  const [dialog, setDialog] = useState<"options" | "list" | "import" | null>(null);
  const close = (): void => setDialog(null);

  async function start(choices: ExportChoices): Promise<void> {
    // A list opens with the newest on top, but a report reads from #1 unless the user chose an order.
    await exports.start({ sort: sameValue(listSort, NEWEST_FIRST) ? OLDEST_FIRST : listSort, ...choices });
    setDialog("list");
  }

  const label = reviewId ? "Export minutes" : "Export";
  const trigger = (
    <Button aria-label={label} className="max-md:px-2!">
      {exports.isBusy ? <LoaderCircle className="animate-spin" /> : <Download />}
      <span className="max-md:hidden">{label}</span>
      <ChevronDown className="text-muted max-md:hidden" />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger} align="end">
        <QuickExports filter={filter} reviewId={reviewId} onStart={(choices) => start(choices).catch(toastError)} />
        <MenuItem icon={SlidersHorizontal} onSelect={() => setDialog("options")}>
          More formats and options…
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={History} onSelect={() => setDialog("list")}>
          Recent exports
        </MenuItem>
        {mayImport && (
          <MenuItem icon={Upload} onSelect={() => setDialog("import")}>
            Import BCF…
          </MenuItem>
        )}
      </Menu>
      {dialog === "options" && (
        <ListedExportDialog
          filter={filter}
          reviewId={reviewId}
          busy={exports.isStarting}
          onStart={start}
          onClose={close}
        />
      )}
      {dialog === "list" && <ExportListDialog exports={exports} onClose={close} />}
      {dialog === "import" && <ImportDialog onClose={close} />}
    </>
  );
}
