CREATE TABLE "team_members" (
	"team" text NOT NULL,
	"user_id" uuid NOT NULL,
	"since" timestamp (3) with time zone DEFAULT clock_timestamp() NOT NULL,
	"via" text DEFAULT 'hand' NOT NULL,
	CONSTRAINT "team_members_team_user_id_pk" PRIMARY KEY("team","user_id"),
	CONSTRAINT "team_members_via" CHECK ("team_members"."via" in ('hand', 'group'))
);
--> statement-breakpoint
CREATE TABLE "teams" (
	"name" text PRIMARY KEY NOT NULL,
	"sso_group" text
);
--> statement-breakpoint
ALTER TABLE "environments" ADD COLUMN "owners_approve" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "flags" ADD COLUMN "owner" text;--> statement-breakpoint
ALTER TABLE "flags" ADD COLUMN "expires_at" text;--> statement-breakpoint
ALTER TABLE "team_members" ADD CONSTRAINT "team_members_team_teams_name_fk" FOREIGN KEY ("team") REFERENCES "public"."teams"("name") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "team_members" ADD CONSTRAINT "team_members_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "team_members_user" ON "team_members" USING btree ("user_id");--> statement-breakpoint
ALTER TABLE "flags" ADD CONSTRAINT "flags_expires_at" CHECK ("flags"."expires_at" ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}(T.+)?$');
--> statement-breakpoint

-- As before, but `owner`, `expiresAt` and `ownersApprove` are held only when they are set.
CREATE OR REPLACE FUNCTION flagyard_as_recorded(stored jsonb) RETURNS jsonb LANGUAGE sql IMMUTABLE AS $$
  SELECT jsonb_object_agg(
    CASE key WHEN 'default_enabled' THEN 'default' ELSE left(key, 1) || substr(replace(initcap(key), '_', ''), 2) END,
    CASE WHEN key IN ('fallback', 'schema') THEN (value #>> '{}')::jsonb ELSE value END
  )
  FROM jsonb_each(stored - ARRAY['sequence', 'created_at', 'updated_at'])
  WHERE NOT (key IN ('server_only', 'owners_approve') AND value = 'false')
    AND NOT (key IN ('type', 'fallback', 'schema', 'owner', 'expires_at') AND value = 'null');
$$;
