ALTER TABLE "flag_states" ADD COLUMN "study" jsonb;
--> statement-breakpoint

-- As before, with `study`.
CREATE OR REPLACE FUNCTION flagyard_version_state() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE current_revision integer;
BEGIN
  IF (NEW.flag, NEW.environment) IS DISTINCT FROM (OLD.flag, OLD.environment) THEN
    RAISE EXCEPTION 'A state cannot move to another flag or environment.';
  END IF;
  IF (NEW.enabled, NEW.rules, NEW.variants, NEW.source) = (OLD.enabled, OLD.rules, OLD.variants, OLD.source)
    AND NEW.value::jsonb IS NOT DISTINCT FROM OLD.value::jsonb AND NEW.study IS NOT DISTINCT FROM OLD.study THEN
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
      ('value', flagyard_recorded_value(OLD.value), flagyard_recorded_value(NEW.value)),
      ('study', OLD.study, NEW.study),
      ('source', to_jsonb(OLD.source), to_jsonb(NEW.source))
    ) AS field (type, was, becomes)
    WHERE field.was IS DISTINCT FROM field.becomes;
  END IF;
  RETURN NEW;
END $$;
