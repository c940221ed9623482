-- AlterTable
ALTER TABLE "UnsettledEdit" ADD COLUMN     "traces" JSONB[] DEFAULT ARRAY[]::JSONB[];
