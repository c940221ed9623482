import { queueFollowModels } from "@/server/features/bcf/follow-models";
import { recheck } from "@/server/features/checks/plan-runs";
import { moveIssueViewpoints } from "@/server/features/issues/follow-move";
import { createDefaultLists } from "@/server/features/issues/lists";
import { ISSUES_CHANGED } from "@/server/features/issues/news";
import { MODELS_CHANGED, MODELS_MOVED } from "@/server/features/models/models";
import { notify } from "@/server/features/notifications/notify";
import { PROJECT_CREATED } from "@/server/features/projects/projects";
import { moveSavedViews } from "@/server/features/views/follow-move";
import { type Listener, listenTo } from "@/server/platform/events";

export const LISTENERS: readonly Listener[] = [
  listenTo(PROJECT_CREATED, (tx, { projectId }) => createDefaultLists(tx, projectId)),
  listenTo(MODELS_CHANGED, (tx, { projectId }) => recheck(tx, projectId)),
  listenTo(MODELS_CHANGED, (tx, { projectId }) => queueFollowModels(tx, projectId)),
  listenTo(MODELS_MOVED, moveSavedViews),
  listenTo(MODELS_MOVED, moveIssueViewpoints),
  listenTo(ISSUES_CHANGED, notify),
];
