ALTER TABLE "OauthClient" ADD COLUMN "keepsSecret" BOOLEAN NOT NULL DEFAULT false;
-- Until now, no client got a token without its secret.
UPDATE "OauthClient" SET "keepsSecret" = true WHERE "isUsed" AND "redirectUrl" ILIKE 'https:%';

ALTER TABLE "ApiGrant" ADD COLUMN "isChallengePlain" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN "refreshFamilyHash" TEXT;
UPDATE "ApiGrant" SET "refreshFamilyHash" = "refreshHash";
CREATE UNIQUE INDEX "ApiGrant_refreshFamilyHash_key" ON "ApiGrant"("refreshFamilyHash");

ALTER TABLE "IssueTracker" ADD COLUMN "bcfFrame" TEXT NOT NULL DEFAULT 'model';
