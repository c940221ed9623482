-- A sentence becomes JSON: a code with parameters or, for the rows that exist, their text as a JSON string.

ALTER TABLE "Revision"
  ALTER COLUMN "error" TYPE JSONB USING to_jsonb("error"),
  ALTER COLUMN "exportError" TYPE JSONB USING to_jsonb("exportError");

ALTER TABLE "IssueExport"
  ALTER COLUMN "error" TYPE JSONB USING to_jsonb("error"),
  ALTER COLUMN "warnings" TYPE JSONB USING coalesce(to_jsonb("warnings"), '[]'),
  ALTER COLUMN "warnings" SET DEFAULT '[]',
  ALTER COLUMN "warnings" SET NOT NULL;

ALTER TABLE "BcfImport" ALTER COLUMN "error" TYPE JSONB USING to_jsonb("error");

ALTER TABLE "CheckRun" ALTER COLUMN "error" TYPE JSONB USING to_jsonb("error");

ALTER TABLE "Schedule" ALTER COLUMN "error" TYPE JSONB USING to_jsonb("error");

ALTER TABLE "Notification" RENAME COLUMN "text" TO "sentence";
ALTER TABLE "Notification" ALTER COLUMN "sentence" TYPE JSONB USING to_jsonb("sentence");
