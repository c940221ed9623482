import { Prisma } from "@/server/platform/db/generated/client";

/** True of a "ProjectFile" `f` that nothing in its project has. A new use of project files needs a line here. */
export const IS_UNUSED_FILE = Prisma.sql`
  NOT EXISTS (SELECT FROM "IssueAttachment" a JOIN "Issue" i ON i.id = a."issueId"
    WHERE a.hash = f.hash AND NOT a.deleted AND i."projectId" = f."projectId")
  AND NOT EXISTS (SELECT FROM "IssueViewpoint" v JOIN "Issue" i ON i.id = v."issueId"
    WHERE NOT v.deleted AND i."projectId" = f."projectId"
      AND (v.snapshot = f.hash OR v.view -> 'bitmaps' @> jsonb_build_array(jsonb_build_object('image', f.hash))))
  AND NOT EXISTS (SELECT FROM "Issue" WHERE "projectId" = f."projectId" AND strpos(bcf::text, f.hash) > 0)
  AND NOT EXISTS (SELECT FROM "SavedView" WHERE "projectId" = f."projectId" AND strpos(viewpoint::text, f.hash) > 0)
  AND NOT EXISTS (SELECT FROM "BcfDocument" WHERE "projectId" = f."projectId" AND hash = f.hash)
  AND NOT EXISTS (SELECT FROM "ReportSettings" WHERE "projectId" = f."projectId" AND logo = f.hash)`;
