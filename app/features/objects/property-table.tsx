import { ChevronRight, Copy, Palette } from "lucide-react";
import type { ReactNode } from "react";
import { useView } from "@/app/features/view/view-provider";
import { Badge } from "@/app/shared/ui/badge";
import { IconButton } from "@/app/shared/ui/button";
import { copyText } from "@/app/shared/ui/clipboard";
import { byField } from "./color-choice";
import type { PropertyRow, PropertySection } from "./property-sections";

function Row({ name, value, field }: PropertyRow): ReactNode {
  const view = useView();
  return (
    <div className="group relative grid grid-cols-[38%_1fr] gap-2 py-1 pr-2 pl-3 text-xs hover:bg-subtle">
      <dt className="wrap-anywhere text-muted">{name}</dt>
      <dd className="wrap-anywhere min-w-0 pointer-coarse:pr-12">
        {value || <span className="text-muted">—</span>}
        {value && (
          <span className="absolute top-0 right-1 flex rounded-md pointer-fine:bg-subtle pointer-fine:opacity-0 focus-within:opacity-100 group-hover:opacity-100">
            {field && (
              <IconButton
                size="sm"
                icon={Palette}
                label={`Colour by ${name}`}
                onClick={() => view.store.setState({ colorBy: byField(field) })}
              />
            )}
            <IconButton
              size="sm"
              icon={Copy}
              label={`Copy ${name}`}
              onClick={() => copyText(value, `Copied ${name}`)}
            />
          </span>
        )}
      </dd>
    </div>
  );
}

export function PropertyTable({ title, origin, rows }: PropertySection): ReactNode {
  return (
    <details open className="group/section border-b pb-1 last:border-0">
      <summary className="flex list-none items-center gap-1 px-2 pt-2 pb-1 font-medium text-xs">
        <ChevronRight className="size-3.5 text-muted group-open/section:rotate-90" />
        <span className="wrap-anywhere min-w-0 flex-1">{title}</span>
        {origin && <Badge className="font-normal">{origin}</Badge>}
      </summary>
      <dl>
        {rows.map((row, at) => (
          <Row key={at} {...row} />
        ))}
      </dl>
    </details>
  );
}
