ALTER TABLE "tokens" ADD COLUMN "role" text;--> statement-breakpoint
ALTER TABLE "tokens" ADD COLUMN "environments" text[];--> statement-breakpoint
ALTER TABLE "tokens" ADD COLUMN "teams" text[];--> statement-breakpoint
ALTER TABLE "tokens" ADD COLUMN "parent_id" uuid;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "environment_roles" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "tokens" ADD CONSTRAINT "tokens_parent_id_tokens_id_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."tokens"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE TRIGGER tokens_announce_narrowing AFTER UPDATE OF role, environments, teams ON tokens
FOR EACH STATEMENT EXECUTE FUNCTION flagyard_announce_tokens();
--> statement-breakpoint

-- A replica on release 0.1.0 takes every editor for an editor everywhere, so it may not save for one who is not.
CREATE FUNCTION flagyard_refuse_unchecked_reach() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (
    SELECT FROM users, jsonb_each_text(environment_roles) AS held
    WHERE users.id::text = NEW.actor_id AND users.role = 'editor' AND held.value = 'viewer'
  ) THEN
    RAISE EXCEPTION '% is a viewer in some environments, which this replica is too old to check', NEW.actor;
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER revisions_check_reach BEFORE INSERT ON revisions FOR EACH ROW
WHEN (NEW.actor_type = 'user' AND current_setting('flagyard.checks_reach', true) IS DISTINCT FROM 'on')
EXECUTE FUNCTION flagyard_refuse_unchecked_reach();
