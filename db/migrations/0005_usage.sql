CREATE TABLE "usage" (
	"flag" text NOT NULL,
	"environment" text NOT NULL,
	"hour" timestamp (3) with time zone NOT NULL,
	"app" text NOT NULL,
	"variant" text NOT NULL,
	"on_count" bigint NOT NULL,
	"off_count" bigint NOT NULL,
	CONSTRAINT "usage_flag_environment_hour_app_variant_pk" PRIMARY KEY("flag","environment","hour","app","variant")
);
--> statement-breakpoint
CREATE INDEX "usage_hour" ON "usage" USING btree ("hour");