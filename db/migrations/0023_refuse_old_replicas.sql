-- Release 0.1.0 knows nothing of teams, narrowed roles, values, rollouts or encrypted webhooks. From here on it may
-- read, but not save flags, touch a request or take a webhook's deliveries. Later releases set flagyard.upgraded.
DROP TRIGGER revisions_check_reach ON revisions;
--> statement-breakpoint
DROP FUNCTION flagyard_refuse_unchecked_reach();
--> statement-breakpoint
CREATE FUNCTION flagyard_refuse_old_replica() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF current_setting('flagyard.upgraded', true) IS DISTINCT FROM 'on' THEN
    RAISE read_only_sql_transaction
    USING MESSAGE = 'The database has been upgraded, and this replica is too old to write to it';
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint

-- The name of the connection tells a replica from SQL typed by hand. PgBouncer passes it on.
DO $$
DECLARE name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['revisions', 'proposals', 'proposal_events', 'webhooks'] LOOP
    EXECUTE format(
      'CREATE TRIGGER refuse_old_replica BEFORE INSERT OR UPDATE OR DELETE ON %I FOR EACH STATEMENT
       WHEN (current_setting(''application_name'') = ''flagyard'') EXECUTE FUNCTION flagyard_refuse_old_replica()', name);
  END LOOP;
END $$;
