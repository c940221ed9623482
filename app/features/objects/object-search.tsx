import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { Search, SearchX } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from "react";
import { useProjectId, useWorkspace } from "@/app/features/project/store";
import { useView } from "@/app/features/view/view-provider";
import { api, type Outputs, trpc } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { formatCount, formatNumber } from "@/app/shared/ui/format";
import { Keys } from "@/app/shared/ui/keys";
import { Popover } from "@/app/shared/ui/popover";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import { EmptyState, Loaded } from "@/app/shared/ui/states";
import { toast } from "@/app/shared/ui/toast";
import { useDebounced } from "@/app/shared/ui/use-debounced";
import { type ObjectRef, objectRefId } from "@/core/models/object-ref";
import { objectLabel, typeLabel } from "@/core/objects/labels";
import { MAX_SEARCH_HITS, MAX_SEARCH_LENGTH } from "@/core/objects/search-query";

type Hit = Outputs["objects"]["search"]["hits"][number];

function HitOption({
  hit,
  id,
  isActive,
  onChoose,
}: {
  hit: Hit;
  id: string;
  isActive: boolean;
  onChoose(): void;
}): ReactNode {
  const modelName = useWorkspace((state) => state.models.find((model) => model.id === hit.modelId)?.name);
  useEffect(() => {
    if (isActive) document.getElementById(id)?.scrollIntoView({ block: "nearest" });
  }, [id, isActive]);
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the search box holds the focus and takes the keys.
    <div
      role="option"
      id={id}
      aria-selected={isActive}
      onClick={onChoose}
      className={clsx(
        "cursor-pointer rounded-md px-2.5 py-1.5 *:truncate",
        isActive ? "bg-accent-soft" : "hover:bg-subtle",
      )}
    >
      <p className="font-medium">{objectLabel(hit)}</p>
      <p className="text-muted text-xs">{[typeLabel(hit.type), hit.storey, modelName].filter(Boolean).join(" · ")}</p>
      {hit.reason && (
        <p className="text-xs">
          <span className="text-muted">{hit.reason.field}:</span> {hit.reason.value}
        </p>
      )}
    </div>
  );
}

function SearchBox({ text, onText, onDone }: { text: string; onText(text: string): void; onDone(): void }): ReactNode {
  const view = useView();
  const projectId = useProjectId();
  const select = useWorkspace((state) => state.select);
  const asked = useDebounced(text.trim(), 120);
  const result = useQuery(
    trpc.objects.search.queryOptions(
      { projectId, text: asked },
      { enabled: asked !== "", placeholderData: keepPreviousData, staleTime: 0 },
    ),
  );
  const hits = asked === "" ? [] : (result.data?.hits ?? []);
  const isCurrent = asked === text.trim() && !result.isPlaceholderData;
  const [active, setActive] = useState(0);
  const listId = useId();

  async function goTo(found: readonly ObjectRef[]): Promise<ObjectRef[]> {
    const objects = await view.objectsOf(found.map(({ modelId, key }) => ({ modelId, key })));
    const hidden = view.store
      .getState()
      .shownModels.filter(({ visible }) => !visible)
      .map(({ modelId }) => modelId);
    const needed = hidden.filter((id) => objects.some(({ modelId }) => modelId === id));
    if (needed.length > 0) view.setModelsVisible(needed, true);
    select(objects);
    view.zoomTo(objects);
    onDone();
    return objects;
  }
  const chooseOne = useMutation({
    // It may be hidden, or be an opening or a space, which are not drawn by default.
    mutationFn: async (hit: Hit) => view.setVisible(await goTo([hit]), true),
  });
  const chooseAll = useMutation({
    async mutationFn({ isolate }: { isolate: boolean }): Promise<void> {
      const all = await api.objects.search.query({ projectId, text: asked, limit: MAX_SEARCH_HITS });
      const objects = await goTo(all.hits);
      if (isolate) view.isolate(objects);
      if (all.hasMore) toast(`Only the first ${formatNumber(MAX_SEARCH_HITS)} objects are selected.`);
    },
  });

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (hits.length === 0 || event.nativeEvent.isComposing) return;
    if (step) setActive((active + step + hits.length) % hits.length);
    else if (event.key === "Enter" && isCurrent) chooseOne.mutate(hits[active] ?? hits[0]);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <div className="flex items-center gap-2 border-b px-3">
        <Search className="text-muted" />
        <input
          role="combobox"
          aria-label="Search objects"
          aria-expanded={hits.length > 0}
          aria-controls={hits.length > 0 ? listId : undefined}
          aria-activedescendant={hits[active] && `${listId}-${active}`}
          placeholder="Name, GlobalId, type or property value"
          maxLength={MAX_SEARCH_LENGTH}
          value={text}
          onChange={(event) => {
            onText(event.target.value);
            setActive(0);
          }}
          onKeyDown={onKeyDown}
          className="h-10 min-w-0 flex-1 outline-none placeholder:text-muted max-md:text-base"
        />
      </div>
      {asked === "" ? (
        <p className="p-3 text-muted text-xs">
          Searches every model. To look in one property, type its name:{" "}
          <code className="text-ink">FireRating=EI60</code>
        </p>
      ) : (
        <Loaded query={result}>
          {({ hasMore }) =>
            hits.length === 0 ? (
              <EmptyState icon={SearchX} title="No object matches" />
            ) : (
              <>
                <div
                  role="listbox"
                  id={listId}
                  aria-label="Objects found"
                  aria-busy={!isCurrent}
                  tabIndex={-1}
                  className="max-h-[min(24rem,45dvh)] overflow-y-auto p-1"
                >
                  {hits.map((hit, at) => (
                    <HitOption
                      key={objectRefId(hit)}
                      hit={hit}
                      id={`${listId}-${at}`}
                      isActive={at === active}
                      onChoose={() => chooseOne.mutate(hit)}
                    />
                  ))}
                </div>
                <div className="flex items-center gap-2 border-t py-2 pr-2 pl-3">
                  <p role="status" className="flex-1 text-muted text-xs">
                    {hasMore && "More than "}
                    {formatCount(hits.length, "object")}
                  </p>
                  <Button size="sm" disabled={chooseAll.isPending} onClick={() => chooseAll.mutate({ isolate: false })}>
                    Select all
                  </Button>
                  <Button size="sm" disabled={chooseAll.isPending} onClick={() => chooseAll.mutate({ isolate: true })}>
                    Isolate all
                  </Button>
                </div>
              </>
            )
          }
        </Loaded>
      )}
    </>
  );
}

export function ObjectSearch(): ReactNode {
  const [open, setOpen] = useState(false);
  const [text, setText] = useState("");
  useShortcut({ keys: "/", label: "Search objects", group: "General" }, () => setOpen(true));
  const trigger = (
    <button
      type="button"
      aria-label="Search objects"
      className="flex h-8 shrink-0 items-center gap-2 rounded-md px-2 text-muted hover:text-ink lg:w-full lg:max-w-md lg:shrink lg:border lg:bg-canvas"
    >
      <Search />
      <span className="min-w-0 flex-1 truncate text-left max-lg:hidden">Search objects</span>
      <span aria-hidden className="flex max-lg:hidden">
        <Keys keys="/" />
      </span>
    </button>
  );
  return (
    <Popover label="Search" trigger={trigger} open={open} onOpenChange={setOpen} sideOffset={-36} className="w-120">
      <SearchBox text={text} onText={setText} onDone={() => setOpen(false)} />
    </Popover>
  );
}
