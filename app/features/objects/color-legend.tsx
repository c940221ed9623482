import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useProjectId, useWorkspace } from "@/app/features/project/store";
import { useVariant, useView, useViewState } from "@/app/features/view/view-provider";
import { Swatch } from "@/app/shared/ui/badge";
import { IconButton } from "@/app/shared/ui/button";
import { formatNumber } from "@/app/shared/ui/format";
import { Loaded } from "@/app/shared/ui/states";
import { choiceLabel, fieldOfChoice, isChoice } from "./color-choice";
import { type Coloring, loadColoring } from "./coloring";

function Entry({ label, color, count, groups, modelId }: Coloring["legend"][number]): ReactNode {
  const view = useView();
  const select = useWorkspace((state) => state.select);
  function goTo(): void {
    if (modelId) view.zoomToModel(modelId);
    else select(groups.flatMap((group) => group.keys.map((key) => ({ modelId: group.modelId, key }))));
  }
  return (
    <li>
      <button
        type="button"
        title={`${modelId ? "Zoom to" : "Select"} ${label}`}
        onClick={goTo}
        className="flex h-6 w-full items-center gap-2 rounded px-2 text-left text-xs hover:bg-subtle"
      >
        <Swatch color={color} />
        <span className="min-w-0 flex-1 truncate">{label}</span>
        {!modelId && <span className="text-muted tabular-nums">{formatNumber(count)}</span>}
      </button>
    </li>
  );
}

function Legend({ choice }: { choice: string }): ReactNode {
  const view = useView();
  const projectId = useProjectId();
  const models = useViewState((state) => state.shownModels);
  // A tool's panel takes the top left corner.
  const isToolOpen = useViewState(({ tool }) => tool !== "select" && tool !== "box");
  const coloring = useQuery({
    queryKey: ["coloring", choice, models.map(({ revisionId, name }) => [revisionId, name])],
    queryFn(): Promise<Coloring> {
      const work = loadColoring(projectId, choice, models);
      view.awaitStyling(work);
      return work;
    },
    staleTime: Infinity,
    structuralSharing: false,
  });
  useVariant("color-by", coloring.data?.variant ?? null);
  return (
    <section
      aria-label="Colour legend"
      className={clsx(
        "floating absolute flex max-h-[45%] w-44 flex-col md:w-56",
        isToolOpen ? "top-36 right-2" : "top-2 left-2",
      )}
    >
      <div className="flex items-start gap-1 p-1 pl-3">
        <h2 className="wrap-anywhere min-w-0 flex-1 py-1 font-medium text-xs">{choiceLabel(choice)}</h2>
        <IconButton size="sm" icon={X} label="Stop colouring" onClick={() => view.store.setState({ colorBy: null })} />
      </div>
      <Loaded query={coloring}>
        {({ legend }) => (
          <>
            <ul className="min-h-0 overflow-y-auto px-1 pb-1">
              {legend.map((entry) => (
                <Entry key={entry.modelId ?? entry.label} {...entry} />
              ))}
            </ul>
            {fieldOfChoice(choice) && (
              <p className="border-t px-3 py-1.5 text-muted text-xs">
                {legend.length > 0 ? "Faded: no value" : "No object has a value."}
              </p>
            )}
          </>
        )}
      </Loaded>
    </section>
  );
}

/** Colours the models as the user chose, and shows the legend. */
export function ColorLegend(): ReactNode {
  const choice = useViewState((state) => state.colorBy);
  return choice !== null && isChoice(choice) && <Legend choice={choice} />;
}
