ALTER TABLE "proposals" ADD COLUMN "needs" jsonb;--> statement-breakpoint
ALTER TABLE "proposals" ADD COLUMN "approvals" jsonb DEFAULT '[]'::jsonb NOT NULL;