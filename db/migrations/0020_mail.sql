CREATE TABLE "expiry_reminders" (
	"flag" text NOT NULL,
	"expires_at" text NOT NULL,
	CONSTRAINT "expiry_reminders_flag_expires_at_pk" PRIMARY KEY("flag","expires_at")
);
--> statement-breakpoint
CREATE TABLE "mails" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"position" bigint GENERATED ALWAYS AS IDENTITY (sequence name "mails_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"status" text DEFAULT 'pending' NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"next_attempt_at" timestamp (3) with time zone DEFAULT now(),
	"last_attempt_at" timestamp (3) with time zone,
	"error" text,
	"user_id" uuid NOT NULL,
	"subject" text NOT NULL,
	"body" text NOT NULL,
	"path" text NOT NULL,
	"invitation" text
);
--> statement-breakpoint
ALTER TABLE "account_links" ADD COLUMN "mailed_token_hash" text;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "wants_mail" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "webhooks" ADD COLUMN "teams" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "expiry_reminders" ADD CONSTRAINT "expiry_reminders_flag_flags_key_fk" FOREIGN KEY ("flag") REFERENCES "public"."flags"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mails" ADD CONSTRAINT "mails_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mails" ADD CONSTRAINT "mails_invitation_account_links_token_hash_fk" FOREIGN KEY ("invitation") REFERENCES "public"."account_links"("token_hash") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "mails_outbox" ON "mails" USING btree ("position") WHERE "mails"."status" = 'pending';--> statement-breakpoint

-- The teams that own, or owned before it, a flag that a revision changes or has an effect on. A null environment is all.
CREATE FUNCTION flagyard_teams_reached(saved integer) RETURNS TABLE (team text, environment text) LANGUAGE sql STABLE AS $$
  SELECT f.owner, h.environment FROM history h JOIN flags f ON f.key = h.subject
  WHERE h.revision = saved AND h.type IN ('switch', 'rules', 'variants', 'value', 'study', 'source', 'override', 'definition')
  UNION
  SELECT h.from_value ->> 'owner', NULL FROM history h WHERE h.revision = saved AND h.type = 'definition'
  UNION
  SELECT f.owner, e.environment FROM effects e JOIN flags f ON f.key = e.flag WHERE e.revision = saved
$$;
--> statement-breakpoint

-- Called again, `for_teams_only`, when the effects of a statement typed by hand have been worked out.
CREATE FUNCTION flagyard_queue_revision(saved integer, for_teams_only boolean) RETURNS void LANGUAGE sql AS $$
  INSERT INTO webhook_deliveries (webhook_id, event, revision)
  SELECT w.id, 'changes.saved', saved
  FROM webhooks w
  WHERE w.enabled
    AND (w.events = '[]' OR w.events ? 'changes.saved')
    AND (w.environments = '[]' OR coalesce((
      SELECT bool_or(h.environment IS NULL OR w.environments ? h.environment)
      FROM history h WHERE h.revision = saved
    ), true))
    AND (w.teams = '[]' OR EXISTS (
      SELECT FROM flagyard_teams_reached(saved) r
      WHERE w.teams ? r.team AND (w.environments = '[]' OR coalesce(w.environments ? r.environment, true))
    ))
    AND (NOT for_teams_only OR w.teams <> '[]' AND NOT EXISTS (
      SELECT FROM webhook_deliveries d WHERE d.webhook_id = w.id AND d.revision = saved
    ))
  -- A webhook that is being deleted is passed over, where the foreign key would fail the save.
  FOR KEY SHARE OF w
$$;
--> statement-breakpoint

CREATE OR REPLACE FUNCTION flagyard_queue_webhooks() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM flagyard_queue_revision(NEW.revision, false);
  RETURN NULL;
END $$;
