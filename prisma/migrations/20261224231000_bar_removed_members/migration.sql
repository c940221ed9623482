ALTER TABLE "Invitation"
  ADD COLUMN "usedBy" TEXT[] DEFAULT ARRAY[]::TEXT[],
  ADD COLUMN "barred" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- Who used which link was not recorded, so whoever joined after a link was made may hold it.
-- One of them whose role is now below the link's may have been demoted, and the link must not undo that.
UPDATE "Invitation" i SET
  "usedBy" = ARRAY(SELECT "userId" FROM "Membership" m WHERE m."projectId" = i."projectId" AND m."createdAt" >= i."createdAt"),
  "barred" = ARRAY(SELECT "userId" FROM "Membership" m
    WHERE m."projectId" = i."projectId" AND m."createdAt" >= i."createdAt" AND m.role < i.role);
