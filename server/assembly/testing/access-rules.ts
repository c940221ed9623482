import type { Role } from "@/core/projects/roles";

// Who may use each route. A route that is missing here fails the access test.

/** `account`: anyone who is signed in, as it concerns only their own data. A role: that role and those above it. */
export type Need = "anyone" | "account" | "administrator" | Role;

/** Tried in this order, so whatever ends or removes a thing comes after its other uses. */
const RULES: [Need, string][] = [
  ["anyone", "account.state account.setUp invitations.preview invitations.register"],
  ["account", "account.signInMethods invitations.accept projects.list projects.create projects.createSample"],
  ["account", "issues.mine notifications.list notifications.markRead"],
  ["account", "apiAccess.list apiAccess.createToken apiAccess.revoke apiAccess.registerClient"],
  ["account", "apiAccess.describeRequest apiAccess.answerRequest"],
  ["administrator", "admin.users admin.changeUser admin.jobs admin.retryJob admin.storage"],

  ["viewer", "projects.get members.list models.list"],
  ["viewer", "revisions.list revisions.compare revisions.edits revisions.prepareDownload"],
  ["viewer", "objects.properties objects.search objects.fields objects.values views.list views.get"],
  ["viewer", "issues.list issues.changes issues.search issues.get issues.settings issues.setWatching"],
  ["viewer", "issues.savedFilters issues.saveFilter issues.deleteSavedFilter"],
  ["viewer", "reviews.list reviews.get reviews.scene reviews.minutes reviews.join reviews.askForLead"],
  ["viewer", "reports.start reports.list reports.logo reports.dismiss"],
  ["viewer", "schedules.list schedules.get schedules.exportTiles"],
  ["viewer", "checks.list checks.marks checks.ids checks.types"],
  ["commenter", "checks.raise checks.checkRevision checks.runAgain"],
  ["editor", "checks.setDismissed checks.chooseModels checks.saveIds checks.saveClash"],
  ["editor", "schedules.importFromModel schedules.preview schedules.readAgain schedules.confirm"],
  ["editor", "schedules.previewUpdates schedules.update schedules.updateTask schedules.setMotion"],
  ["commenter", "views.save views.rename issues.create issues.update issues.updateMany issues.addComment"],
  ["commenter", "issues.addViewpoint issues.addAttachment issues.editComment reviews.present"],
  ["editor", "reviews.start"],
  ["editor", "models.update models.place models.cancel models.dismiss models.retry reports.setLogo"],
  ["editor", "revisions.applyEdit revisions.revertEdit revisions.decideEdits revisions.carryOver revisions.withdraw"],
  ["editor", "bcf.getImport bcf.confirmImport"],
  ["owner", "models.alignOnMap projects.rename members.setRole invitations.create invitations.list invitations.revoke"],
  ["viewer", "bcf.getFrame"],
  ["owner", "bcf.setFrame"],
  ["owner", "issues.updateList issues.setClosingReserved"],

  ["anyone", "GET:/healthz"],
  ["viewer", "GET:/api/projects/:projectId/files/:hash GET:/api/projects/:projectId/builds/:path{.+}"],
  ["viewer", "GET:/api/projects/:projectId/revisions/:revisionId/ifc GET:/api/projects/:projectId/overviews"],
  ["viewer", "GET:/api/projects/:projectId/exports/:exportId"],
  ["commenter", "POST:/api/projects/:projectId/files"],
  ["editor", "POST:/api/projects/:projectId/uploads POST:/api/projects/:projectId/bcf-imports"],
  ["editor", "POST:/api/projects/:projectId/schedules POST:/api/projects/:projectId/ids"],
  ["viewer", "GET:/api/projects/:projectId/ids/:checkId GET:/api/projects/:projectId/check-results/:hash"],
  ["viewer", "GET:/api/projects/:projectId/check-runs/:runId/export"],
  ["editor", "GET:/api/projects/:projectId/uploads/:uploadId PUT:/api/projects/:projectId/uploads/:uploadId"],

  ["commenter", "reviews.handLead reviews.end views.delete"],
  ["commenter", "issues.removeViewpoint issues.removeAttachment issues.deleteComment"],
  ["editor", "checks.delete schedules.delete models.delete"],
  ["owner", "members.remove projects.delete"],
];

export const NEEDS = new Map(RULES.flatMap(([need, names]) => names.split(" ").map((name) => [name, need] as const)));

/** Guarded by something other than a role, and tested beside that. */
export const GUARDED_OTHERWISE = ["GET:/metrics"];

const BCF_OPEN =
  /^\w+:\/(bcf\/versions|bcf\/[\d.]+\/auth|foundation\/(versions|[\d.]+\/auth|oauth2\/(token|register)))$/;

/** The BCF API has the same rules in each of its versions. */
export function needOfBcfRoute(route: string): Need | undefined {
  if (BCF_OPEN.test(route)) return "anyone";
  if (/^GET:\/(bcf|foundation)\/[\d.]+\/(current-user|projects)$/.test(route)) return "account";
  if (!/^\w+:\/bcf\/[\d.]+\/projects\/:projectId/.test(route)) return undefined;
  if (route.startsWith("GET")) return "viewer";
  return route.endsWith(":projectId") ? "owner" : "commenter";
}
