CREATE TABLE "event_batches" (
	"id" uuid PRIMARY KEY NOT NULL,
	"received_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "seen_metrics" (
	"environment" text NOT NULL,
	"from_browser" boolean NOT NULL,
	"metric" text NOT NULL,
	"seen_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "seen_metrics_environment_from_browser_metric_pk" PRIMARY KEY("environment","from_browser","metric")
);
--> statement-breakpoint
CREATE TABLE "study_tallies" (
	"study" integer PRIMARY KEY NOT NULL,
	"uncounted" bigint DEFAULT 0 NOT NULL,
	"splits" jsonb,
	"splits_changed" boolean DEFAULT false NOT NULL,
	"final" jsonb
);
--> statement-breakpoint
CREATE TABLE "study_units" (
	"unit" bigint NOT NULL,
	"study" integer NOT NULL,
	"by_server" boolean NOT NULL,
	"arm" text,
	"sums" double precision[] NOT NULL,
	CONSTRAINT "study_units_study_unit_pk" PRIMARY KEY("study","unit")
);
--> statement-breakpoint
CREATE INDEX "event_batches_received" ON "event_batches" USING btree ("received_at");