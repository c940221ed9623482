CREATE INDEX "IssueViewpoint_snapshot_idx" ON "IssueViewpoint"("snapshot");

CREATE INDEX "IssueAttachment_hash_idx" ON "IssueAttachment"("hash");
