"use client";

import { useQuery } from "@tanstack/react-query";
import { createContext, type ReactNode, use, useMemo, useState } from "react";
import { createStore, type StoreApi, useStore } from "zustand";
import { useProjectId, useWorkspace } from "@/app/features/project/store";
import { refresh, trpc } from "@/app/shared/api/client";
import { ErrorState, LoadingState } from "@/app/shared/ui/states";
import { useUrlParam } from "@/app/shared/ui/url-state";
import { COLOR_BY, type ColorBy, categorizer } from "@/core/issues/coloring";
import { compileFilter, type IssueFilter, type IssuePredicate } from "@/core/issues/filter";
import type { IssueSummary } from "@/core/issues/issue";
import { DEFAULT_LISTS, type IssueSettings } from "@/core/issues/lists";
import type { Person } from "@/core/issues/people";
import type { Actor } from "@/core/issues/permissions";
import { now } from "@/core/issues/time";
import { presentTrackOf, type Track, type TrackRules, trackOf } from "@/core/issues/tracks";
import { useIssueIndex } from "./issue-index";
import { useUrlFilter } from "./url-filter";

export interface Issues extends IssueSettings {
  readonly isLoaded: boolean;
  readonly error: unknown;
  /** All of the project's, deleted ones too. */
  readonly issues: readonly IssueSummary[];
  readonly byId: ReadonlyMap<string, IssueSummary>;
  readonly people: readonly Person[];
  readonly actor: Actor;
  readonly filter: IssueFilter;
  readonly passes: IssuePredicate;
  readonly colorBy: ColorBy;
  /** Those for the past are worked out when they are first asked for. */
  tracksFor(isPast: boolean): readonly Track[];
}

export interface IssueChoices {
  readonly isComposing: boolean;
  /** Whether issues open on the revisions that they were raised on, and not on the latest. */
  readonly opensAsRaised: boolean;
  readonly showsPins: boolean;
}

const IssuesContext = createContext<Issues | null>(null);
const ChoicesContext = createContext<StoreApi<IssueChoices> | null>(null);

const NO_ISSUES: ReadonlyMap<string, IssueSummary> = new Map();
const NO_SETTINGS = { lists: DEFAULT_LISTS, closingReserved: false, people: [] };

function useTextMatches(projectId: string, text: string | undefined): ReadonlySet<string> | undefined {
  const { data } = useQuery(trpc.issues.search.queryOptions({ projectId, text: text ?? "" }, { enabled: !!text }));
  return useMemo(() => data && new Set(data), [data]);
}

/** A change to one issue costs one new track. */
function useTracks(issues: readonly IssueSummary[], rules: TrackRules): Issues["tracksFor"] {
  const pastTrackOf = useMemo(() => {
    const known = new WeakMap<IssueSummary, Track>();
    return (issue: IssueSummary): Track => {
      const track = known.get(issue) ?? trackOf(issue, rules, now());
      known.set(issue, track);
      return track;
    };
  }, [rules]);
  return useMemo(() => {
    let past: Track[] | undefined;
    let present: Track[] | undefined;
    return (isPast) => {
      if (isPast) past ??= issues.map(pastTrackOf);
      else present ??= issues.map((issue) => presentTrackOf(issue, rules, now()));
      return (isPast ? past : present) ?? [];
    };
  }, [issues, rules, pastTrackOf]);
}

export function IssuesProvider({ children }: { children: ReactNode }): ReactNode {
  const projectId = useProjectId();
  const userId = useWorkspace((state) => state.user.id);
  const role = useWorkspace((state) => state.role);
  const index = useIssueIndex(projectId);
  const settings = useQuery(trpc.issues.settings.queryOptions({ projectId }));
  const filter = useUrlFilter();
  const textMatches = useTextMatches(projectId, filter.text);
  const [colorParam] = useUrlParam("colorBy");
  const colorBy = COLOR_BY.find((choice) => choice === colorParam) ?? "status";

  const { lists, closingReserved, people } = settings.data ?? NO_SETTINGS;
  const isLoaded = index.data !== undefined && settings.data !== undefined;
  const error = index.error ?? settings.error;
  const byId = (isLoaded && index.data?.byId) || NO_ISSUES;
  const issues = useMemo(() => [...byId.values()], [byId]);
  const passes = useMemo(
    () => compileFilter(filter, { lists, userId, textMatches }),
    [filter, lists, userId, textMatches],
  );
  const rules = useMemo(
    () => ({ lists, passes, categorize: categorizer(colorBy, lists, people) }),
    [lists, passes, colorBy, people],
  );
  const tracksFor = useTracks(issues, rules);

  const value = useMemo(() => {
    const project = { lists, closingReserved, people, actor: { userId, role } };
    return { isLoaded, error, issues, byId, ...project, filter, passes, colorBy, tracksFor };
  }, [isLoaded, error, issues, byId, lists, closingReserved, people, userId, role, filter, passes, colorBy, tracksFor]);
  const [choices] = useState(() =>
    createStore<IssueChoices>(() => ({ isComposing: false, opensAsRaised: false, showsPins: true })),
  );
  return (
    <IssuesContext value={value}>
      <ChoicesContext value={choices}>{children}</ChoicesContext>
    </IssuesContext>
  );
}

function provided<Value>(value: Value | null): Value {
  if (!value) throw new Error("This component must be inside an IssuesProvider.");
  return value;
}

export const useIssues = (): Issues => provided(use(IssuesContext));
export const useChoicesStore = (): StoreApi<IssueChoices> => provided(use(ChoicesContext));

export function useChoice<Name extends keyof IssueChoices>(name: Name): IssueChoices[Name] {
  return useStore(useChoicesStore(), (choices) => choices[name]);
}

/** Shows the loading and error states of the project's issues, and then its children. */
export function WhenLoaded({ children }: { children: ReactNode }): ReactNode {
  const { isLoaded, error } = useIssues();
  if (isLoaded) return children;
  return error ? <ErrorState error={error} onRetry={() => refresh(trpc.issues)} /> : <LoadingState />;
}
