import type { ComponentProps, ReactNode } from "react";
import { ScreenLink } from "@/app/features/project/navigation";
import { useProjectId } from "@/app/features/project/store";
import { cssColor, Swatch } from "@/app/shared/ui/badge";
import { formatNumber } from "@/app/shared/ui/format";
import { MEANING_COLORS } from "@/core/issues/lists";
import { tablePath } from "@/core/issues/paths";
import type { Breakdown, Figure, Period } from "@/core/issues/statistics";
import { formatDay, startOfDay } from "@/core/issues/time";

/** Leads to the issues that a figure counts. */
export function FigureLink({ figure, ...rest }: Omit<ComponentProps<"a">, "href"> & { figure: Figure }): ReactNode {
  const projectId = useProjectId();
  return figure.filter ? <ScreenLink href={tablePath(projectId, figure.filter)} {...rest} /> : <span {...rest} />;
}

interface BarsProps {
  breakdown: Breakdown;
  labelOf(value: string): string;
  colorOf?(value: string): number;
}

export function Bars({ breakdown, labelOf, colorOf }: BarsProps): ReactNode {
  const most = Math.max(...breakdown.map(({ count }) => count));
  if (breakdown.length === 0) return <p className="text-muted">There are none.</p>;
  return (
    <ul className="-mx-2 -mt-2 max-h-88 overflow-y-auto">
      {breakdown.map((figure) => (
        <li key={figure.value}>
          <FigureLink figure={figure} className="flex flex-col gap-1 rounded-md px-2 py-1.5 hover:bg-subtle">
            <span className="flex justify-between gap-2">
              <span className="truncate">{labelOf(figure.value)}</span>{" "}
              <span className="font-semibold tabular-nums">{formatNumber(figure.count)}</span>
            </span>
            <span
              className="h-1.5 min-w-1.5 rounded-full bg-accent"
              style={{
                width: `${(100 * figure.count) / most}%`,
                background: colorOf && cssColor(colorOf(figure.value)),
              }}
            />
          </FigureLink>
        </li>
      ))}
    </ul>
  );
}

const SERIES = [
  { key: "opened", label: "Opened", color: MEANING_COLORS.open },
  { key: "closed", label: "Closed", color: MEANING_COLORS.closed },
] as const;

/** So that a single issue does not draw a bar of full height. */
const LOWEST_SCALE = 4;

export function PeriodChart({ periods }: { periods: readonly Period[] }): ReactNode {
  const most = Math.max(LOWEST_SCALE, ...periods.flatMap(({ opened, closed }) => [opened.count, closed.count]));
  const dayOf = (day: string): string => formatDay(startOfDay(day));
  return (
    <>
      <p className="-mt-2 flex gap-4 text-xs">
        {SERIES.map(({ label, color }) => (
          <span key={label} className="inline-flex items-center gap-1.5">
            <Swatch color={color} /> {label}
          </span>
        ))}
      </p>
      <ol className="flex overflow-x-auto">
        {periods.map((period) => (
          <li key={period.firstDay} className="min-w-18 max-w-40 flex-1">
            <div className="flex h-44 justify-center gap-0.5 border-line-strong border-b px-1 pt-4">
              {SERIES.map(({ key, label, color }) => {
                const { count } = period[key];
                const title = `${label} from ${dayOf(period.firstDay)} to ${dayOf(period.lastDay)}: ${count}`;
                return (
                  <span key={key} className="flex max-w-7 flex-1 items-end">
                    {count > 0 && (
                      <FigureLink
                        figure={period[key]}
                        aria-label={title}
                        title={title}
                        className="relative min-h-0.5 w-full rounded-t-sm hover:opacity-80"
                        style={{ height: `${(100 * count) / most}%`, background: cssColor(color) }}
                      >
                        <span className="absolute bottom-full left-1/2 -translate-x-1/2 text-[11px] text-muted tabular-nums leading-4">
                          {count}
                        </span>
                      </FigureLink>
                    )}
                  </span>
                );
              })}
            </div>
            <p aria-hidden className="h-6 whitespace-nowrap pt-1 text-center text-[11px] text-muted">
              {dayOf(period.firstDay)}
            </p>
          </li>
        ))}
      </ol>
    </>
  );
}
