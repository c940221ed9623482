import { History, MapPin, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { useHasRole } from "@/app/features/project/store";
import { Button } from "@/app/shared/ui/button";
import { EmptyState } from "@/app/shared/ui/states";
import { isEmptyFilter } from "@/core/issues/filter-query";
import { useIssues } from "../issues-provider";
import { setFilter } from "../url-filter";

export function NoIssues({ isPast }: { isPast?: boolean }): ReactNode {
  const { filter } = useIssues();
  const mayRaise = useHasRole("commenter");
  if (!isEmptyFilter(filter)) {
    const action = <Button onClick={() => setFilter({})}>Clear the filter</Button>;
    return <EmptyState icon={SearchX} title="No issue passes the filter" action={action} />;
  }
  if (isPast) return <EmptyState icon={History} title="There were no issues on this date" />;
  return (
    <EmptyState icon={MapPin} title="No issues yet">
      {mayRaise ? "Click an object in the model and press N to raise one." : "They appear here as they are raised."}
    </EmptyState>
  );
}
