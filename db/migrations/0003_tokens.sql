CREATE TABLE "tokens" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"name" text NOT NULL,
	"type" text NOT NULL,
	"environment" text,
	"secret_hash" text NOT NULL,
	"hint" text NOT NULL,
	"created_by" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"expires_at" timestamp (3) with time zone,
	"last_used_at" timestamp (3) with time zone,
	CONSTRAINT "tokens_secret_hash_unique" UNIQUE("secret_hash"),
	CONSTRAINT "tokens_type" CHECK ("tokens"."type" = 'admin' or ("tokens"."type" in ('backend', 'frontend') and "tokens"."environment" is not null))
);
--> statement-breakpoint
ALTER TABLE "tokens" ADD CONSTRAINT "tokens_environment_environments_name_fk" FOREIGN KEY ("environment") REFERENCES "public"."environments"("name") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE FUNCTION flagyard_announce_tokens() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('flagyard', 'tokens');
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER tokens_announce
AFTER INSERT OR DELETE OR TRUNCATE OR UPDATE OF name, type, environment, secret_hash, expires_at ON tokens
FOR EACH STATEMENT EXECUTE FUNCTION flagyard_announce_tokens();
--> statement-breakpoint
CREATE FUNCTION flagyard_announce_sign_out() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('flagyard', 'signed-out:' || OLD.user_id);
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER sessions_announce AFTER DELETE ON sessions
FOR EACH ROW WHEN (OLD.expires_at > now()) EXECUTE FUNCTION flagyard_announce_sign_out();
