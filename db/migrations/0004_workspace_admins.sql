CREATE TABLE "workspace_admins" (
	"user_id" uuid NOT NULL,
	"workspace" text NOT NULL,
	CONSTRAINT "workspace_admins_user_id_workspace_pk" PRIMARY KEY("user_id","workspace")
);
--> statement-breakpoint
ALTER TABLE "users" DROP CONSTRAINT "users_role";--> statement-breakpoint
ALTER TABLE "history" ADD COLUMN "entitlement" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "workspace_admins" ADD CONSTRAINT "workspace_admins_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "workspace_admins" ADD CONSTRAINT "workspace_admins_workspace_workspaces_name_fk" FOREIGN KEY ("workspace") REFERENCES "public"."workspaces"("name") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "workspace_admins_workspace" ON "workspace_admins" USING btree ("workspace");--> statement-breakpoint
ALTER TABLE "users" ADD CONSTRAINT "users_role" CHECK ("users"."role" in ('admin', 'editor', 'viewer', 'workspace-admin'));