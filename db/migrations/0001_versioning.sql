INSERT INTO environments (name, position)
VALUES ('development', 0), ('staging', 1), ('production', 2), ('test', 3);
--> statement-breakpoint

-- Writers take turns, so that revisions are numbered without gaps and commit in order.
CREATE FUNCTION flagyard_lock() RETURNS void LANGUAGE sql AS $$
  SELECT pg_advisory_xact_lock(hashtext('flagyard.write'));
$$;
--> statement-breakpoint

CREATE FUNCTION flagyard_open_revision(actor text, actor_type text, actor_id text, comment text, hosted boolean)
RETURNS revisions LANGUAGE plpgsql AS $$
DECLARE opened revisions;
BEGIN
  PERFORM flagyard_lock();
  INSERT INTO revisions (revision, at, actor, actor_type, actor_id, comment, hosted)
  VALUES (
    (SELECT coalesce(max(r.revision), 0) + 1 FROM revisions r),
    clock_timestamp(), actor, actor_type, actor_id, comment, hosted
  )
  RETURNING * INTO opened;
  PERFORM set_config('flagyard.revision', opened.revision::text, true);
  PERFORM set_config('flagyard.actor_type', actor_type, true);
  PERFORM pg_notify('flagyard', opened.revision::text);
  RETURN opened;
END $$;
--> statement-breakpoint

-- The service writes its own history rows, because only it knows each change's cause.
CREATE FUNCTION flagyard_by_hand() RETURNS boolean LANGUAGE sql STABLE AS $$
  SELECT coalesce(current_setting('flagyard.actor_type', true), '') IN ('', 'database');
$$;
--> statement-breakpoint

-- This transaction's revision. A statement typed by hand gets one when it first changes something.
CREATE FUNCTION flagyard_revision() RETURNS integer LANGUAGE plpgsql AS $$
BEGIN
  IF coalesce(current_setting('flagyard.revision', true), '') = '' THEN
    PERFORM flagyard_open_revision(
      session_user::text, 'database', NULL, coalesce(current_setting('flagyard.comment', true), ''), false
    );
  END IF;
  RETURN current_setting('flagyard.revision')::integer;
END $$;
--> statement-breakpoint

-- Before any row is locked: the other order could deadlock with a save.
CREATE FUNCTION flagyard_take_turn() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM flagyard_lock();
  RETURN NULL;
END $$;
--> statement-breakpoint

CREATE FUNCTION flagyard_announce() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM flagyard_revision();
  RETURN NULL;
END $$;
--> statement-breakpoint

CREATE FUNCTION flagyard_add_missing_states() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO flag_states (flag, environment, enabled, updated_by)
  SELECT f.key, e.name, f.default_enabled AND NOT f.hosted_only, session_user
  FROM flags f CROSS JOIN environments e
  ON CONFLICT DO NOTHING;
  RETURN NULL;
END $$;
--> statement-breakpoint

CREATE FUNCTION flagyard_version_state() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE current_revision integer;
BEGIN
  IF (NEW.flag, NEW.environment) IS DISTINCT FROM (OLD.flag, OLD.environment) THEN
    RAISE EXCEPTION 'A state cannot move to another flag or environment.';
  END IF;
  IF (NEW.enabled, NEW.rules, NEW.variants, NEW.source) = (OLD.enabled, OLD.rules, OLD.variants, OLD.source) THEN
    RETURN OLD;
  END IF;
  current_revision := flagyard_revision();
  NEW.version := OLD.version + 1;
  SELECT r.at, r.actor INTO NEW.updated_at, NEW.updated_by FROM revisions r WHERE r.revision = current_revision;
  IF flagyard_by_hand() THEN
    INSERT INTO history (revision, type, subject, environment, from_value, to_value)
    SELECT current_revision, field.type, NEW.flag, NEW.environment, field.was, field.becomes
    FROM (VALUES
      ('switch', to_jsonb(OLD.enabled), to_jsonb(NEW.enabled)),
      ('rules', OLD.rules, NEW.rules),
      ('variants', OLD.variants, NEW.variants),
      ('source', to_jsonb(OLD.source), to_jsonb(NEW.source))
    ) AS field (type, was, becomes)
    WHERE field.was <> field.becomes;
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint

CREATE FUNCTION flagyard_keep_state() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM flags WHERE key = OLD.flag) AND EXISTS (SELECT FROM environments WHERE name = OLD.environment) THEN
    RAISE EXCEPTION 'A state is deleted only with its flag or environment. Update it instead.';
  END IF;
  RETURN OLD;
END $$;
--> statement-breakpoint

CREATE FUNCTION flagyard_record_override() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE subject overrides := coalesce(NEW, OLD);
BEGIN
  IF TG_OP = 'UPDATE' AND (NEW.flag, NEW.environment, NEW.workspace) <> (OLD.flag, OLD.environment, OLD.workspace) THEN
    RAISE EXCEPTION 'An override cannot move. Delete it and insert another.';
  END IF;
  IF OLD.enabled IS DISTINCT FROM NEW.enabled THEN
    INSERT INTO history (revision, type, subject, environment, workspace, from_value, to_value)
    VALUES (
      flagyard_revision(), 'override', subject.flag, subject.environment, subject.workspace,
      to_jsonb(OLD.enabled), to_jsonb(NEW.enabled)
    );
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint

CREATE FUNCTION flagyard_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% on % is refused: %', TG_OP, TG_TABLE_NAME, TG_ARGV[0];
END $$;
--> statement-breakpoint

DO $$
DECLARE name text;
BEGIN
  FOREACH name IN ARRAY ARRAY[
    'flags', 'packs', 'segments', 'categories', 'environments', 'workspaces', 'confirmed_env_vars',
    'flag_states', 'overrides'
  ] LOOP
    EXECUTE format(
      'CREATE TRIGGER take_turn BEFORE INSERT OR UPDATE OR DELETE ON %I
       FOR EACH STATEMENT WHEN (flagyard_by_hand()) EXECUTE FUNCTION flagyard_take_turn()', name);
    EXECUTE format(
      'CREATE TRIGGER no_truncate BEFORE TRUNCATE ON %I
       FOR EACH STATEMENT EXECUTE FUNCTION flagyard_refuse(%L)', name, 'it would leave no history.');
    CONTINUE WHEN name IN ('flag_states', 'overrides');
    EXECUTE format(
      'CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON %I
       FOR EACH ROW WHEN (flagyard_by_hand()) EXECUTE FUNCTION flagyard_announce()', name);
  END LOOP;
  FOREACH name IN ARRAY ARRAY['flags', 'environments'] LOOP
    EXECUTE format(
      'CREATE TRIGGER add_missing_states AFTER INSERT ON %I
       FOR EACH STATEMENT WHEN (flagyard_by_hand()) EXECUTE FUNCTION flagyard_add_missing_states()', name);
  END LOOP;
  FOREACH name IN ARRAY ARRAY['revisions', 'history'] LOOP
    EXECUTE format(
      'CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON %I
       FOR EACH STATEMENT EXECUTE FUNCTION flagyard_refuse(%L)', name, 'history is append-only.');
  END LOOP;
END $$;
--> statement-breakpoint

CREATE TRIGGER version_state BEFORE UPDATE ON flag_states
FOR EACH ROW EXECUTE FUNCTION flagyard_version_state();
--> statement-breakpoint

CREATE TRIGGER keep_state BEFORE DELETE ON flag_states
FOR EACH ROW WHEN (flagyard_by_hand()) EXECUTE FUNCTION flagyard_keep_state();
--> statement-breakpoint

CREATE TRIGGER record_override AFTER INSERT OR UPDATE OR DELETE ON overrides
FOR EACH ROW WHEN (flagyard_by_hand()) EXECUTE FUNCTION flagyard_record_override();
