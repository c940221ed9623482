import clsx from "clsx";
import { ListFilter, Search, X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Input } from "@/app/shared/ui/field";
import { formatCount } from "@/app/shared/ui/format";
import { Popover } from "@/app/shared/ui/popover";
import type { IssueFilter } from "@/core/issues/filter";
import { personName } from "@/core/issues/people";
import { formatDay, startOfDay } from "@/core/issues/time";
import { useIssues } from "../issues-provider";
import { changeFilter, setFilter } from "../url-filter";
import { FACET_LABELS, FACETS, FLAG_LABELS, FLAGS, RANGES, useFacetChoices } from "./facets";
import { FilterFields } from "./filter-fields";
import { SavedFilters } from "./saved-filters";

const TYPING_PAUSE_MS = 200;

function TextFilter(): ReactNode {
  const { text = "" } = useIssues().filter;
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<number>(undefined);
  useEffect(() => {
    if (input.current && input.current !== document.activeElement) input.current.value = text;
  }, [text]);
  useEffect(() => () => clearTimeout(timer.current), []);
  return (
    <span className="relative mr-1 flex min-w-0 max-w-sm flex-1 items-center">
      <Search className="pointer-events-none absolute left-2 size-3.5 text-muted" />
      <Input
        ref={input}
        type="search"
        aria-label="Search the issues"
        placeholder="Search the issues"
        maxLength={200}
        className="pl-7!"
        onChange={({ target }) => {
          clearTimeout(timer.current);
          timer.current = window.setTimeout(() => changeFilter({ text: target.value.trim() }), TYPING_PAUSE_MS);
        }}
      />
    </span>
  );
}

interface Chip {
  readonly label: string;
  /** The parts of the filter that it stands for. */
  readonly keys: readonly (keyof IssueFilter)[];
}

function useChips(): Chip[] {
  const { filter, people, byId } = useIssues();
  const choices = useFacetChoices();
  const chips: Chip[] = FLAGS.filter((flag) => filter[flag]).map((flag) => ({
    label: FLAG_LABELS[flag],
    keys: [flag],
  }));
  for (const facet of FACETS) {
    const unlisted = (value: string): string =>
      people.some(({ id }) => id === value) ? personName(value, people) : value;
    const names = filter[facet]?.map(
      (value) => choices[facet].find((choice) => choice.value === value)?.label ?? unlisted(value),
    );
    if (names) chips.push({ label: `${FACET_LABELS[facet]}: ${names.join(", ")}`, keys: [facet] });
  }
  for (const { label, from, to } of RANGES) {
    const end = (word: string, day?: string): string => (day ? ` ${word} ${formatDay(startOfDay(day))}` : "");
    if (filter[from] || filter[to])
      chips.push({ label: label + end("from", filter[from]) + end("to", filter[to]), keys: [from, to] });
  }
  if (filter.object)
    chips.push({ label: `On ${formatCount(filter.object.length, "selected object")}`, keys: ["object"] });
  if (filter.id) chips.push({ label: formatCount(filter.id.length, "chosen issue"), keys: ["id"] });
  const related = filter.relatedTo?.map((id) => `#${byId.get(id)?.number ?? "?"}`);
  if (related) chips.push({ label: `Related to ${related.join(", ")}`, keys: ["relatedTo"] });
  return chips;
}

/** `children` are more buttons, after its own. */
export function FilterBar({ className, children }: { className?: string; children?: ReactNode }): ReactNode {
  const chips = useChips();
  return (
    <search className={clsx("flex shrink-0 flex-col gap-2", className)}>
      <div className="flex items-center gap-0.5">
        <TextFilter />
        <Popover
          label="Filter"
          align="end"
          className="w-64 p-1"
          trigger={<IconButton icon={ListFilter} label="Filter" />}
        >
          <FilterFields />
        </Popover>
        <SavedFilters />
        {children}
      </div>
      {chips.length > 0 && (
        <div className="flex flex-wrap items-center gap-1">
          {chips.map(({ label, keys }) => (
            <button
              key={keys[0]}
              type="button"
              aria-label={`Remove the filter ${label}`}
              title={label}
              onClick={() => changeFilter(Object.fromEntries(keys.map((key) => [key, undefined])))}
              className="inline-flex h-6 max-w-full items-center gap-1 rounded-md bg-accent-soft pr-1 pl-2 font-medium text-accent text-xs"
            >
              <span className="truncate">{label}</span>
              <X className="size-3.5" />
            </button>
          ))}
          {chips.length > 1 && (
            <Button variant="ghost" size="sm" className="h-6!" onClick={() => setFilter({})}>
              Clear all
            </Button>
          )}
        </div>
      )}
    </search>
  );
}
