ALTER TABLE "studies" ADD COLUMN "found" jsonb;--> statement-breakpoint
ALTER TABLE "studies" ADD COLUMN "accepted_revision" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "studies" ADD COLUMN "look_ms" integer DEFAULT 0 NOT NULL;