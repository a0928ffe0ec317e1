ALTER TABLE "webhooks" ADD COLUMN "encrypted_url" text;--> statement-breakpoint
ALTER TABLE "webhooks" ADD COLUMN "encrypted_secret" text;