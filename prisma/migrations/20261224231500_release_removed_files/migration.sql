ALTER TABLE "IssueViewpoint" ADD COLUMN "isOfComment" BOOLEAN NOT NULL DEFAULT false;

-- A viewpoint that was added by itself has an event, and an issue's first may be the one that it was raised with.
UPDATE "IssueViewpoint" v SET "isOfComment" = true
FROM "IssueComment" c
WHERE c."viewpointId" = v.id AND NOT c.imported
  AND EXISTS (SELECT FROM "IssueViewpoint" WHERE "issueId" = v."issueId" AND sequence < v.sequence)
  AND NOT EXISTS (SELECT FROM "IssueEvent"
    WHERE "issueId" = v."issueId" AND kind = 'viewpoint-added' AND "to" ->> 'id' = v.id::text);

-- The files of attachments and viewpoints that were removed, unless something else has them.
DELETE FROM "ProjectFile" f
WHERE (f."projectId", f.hash) IN (
    SELECT "projectId", hash FROM "IssueAttachment" a JOIN "Issue" i ON i.id = a."issueId" WHERE a.deleted
    UNION SELECT "projectId", snapshot FROM "IssueViewpoint" v JOIN "Issue" i ON i.id = v."issueId" WHERE v.deleted)
  AND NOT EXISTS (SELECT FROM "IssueAttachment" a JOIN "Issue" i ON i.id = a."issueId"
    WHERE a.hash = f.hash AND NOT a.deleted AND i."projectId" = f."projectId")
  AND NOT EXISTS (SELECT FROM "IssueViewpoint" v JOIN "Issue" i ON i.id = v."issueId"
    WHERE NOT v.deleted AND i."projectId" = f."projectId"
      AND (v.snapshot = f.hash OR v.view -> 'bitmaps' @> jsonb_build_array(jsonb_build_object('image', f.hash))))
  AND NOT EXISTS (SELECT FROM "Issue" WHERE "projectId" = f."projectId" AND strpos(bcf::text, f.hash) > 0)
  AND NOT EXISTS (SELECT FROM "SavedView" WHERE "projectId" = f."projectId" AND strpos(viewpoint::text, f.hash) > 0)
  AND NOT EXISTS (SELECT FROM "BcfDocument" WHERE "projectId" = f."projectId" AND hash = f.hash)
  AND NOT EXISTS (SELECT FROM "ReportSettings" WHERE "projectId" = f."projectId" AND logo = f.hash);
