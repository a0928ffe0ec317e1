import { FlagyardError } from "@/lib/engine/model/errors";
import type { FlagFields } from "@/lib/engine/model/types";
import type { ValueType } from "@/lib/engine/model/values";
import { serverBackend } from "../backend/server-backend";
import type { SaveOptions, ServerOptions } from "../options";
import { parseValue } from "../parse-value";
import { saveOperations } from "../save-operations";
import { findNamed } from "../suggest";
import { parseSwitch } from "../switch-value";

type Options = ServerOptions &
  SaveOptions &
  Pick<
    FlagFields,
    "label" | "description" | "category" | "kind" | "requires" | "tags" | "owner" | "expiresAt"
  > & {
    default?: string;
    type?: ValueType;
    fallback?: string;
    schema?: string;
  };

function valueFields({ type, fallback, schema }: Options): FlagFields {
  if (type === undefined && fallback === undefined && schema === undefined) return {};
  if (type === undefined || fallback === undefined)
    throw new FlagyardError("invalid", "A flag that holds a value needs both --type and --fallback.");
  return {
    type,
    fallback: parseValue(type, fallback, "--fallback"),
    // The server says so if it is no schema.
    schema:
      schema === undefined ? undefined : (parseValue("json", schema, "--schema") as FlagFields["schema"]),
  };
}

export async function create(flag: string, options: Options): Promise<void> {
  if (!options.url && !process.env.FLAGYARD_URL)
    throw new FlagyardError(
      "invalid",
      "This needs a server: give its address with --url or FLAGYARD_URL. Without one, add the flag to the registry.",
    );
  const { label, description, category, kind, requires, tags, owner, expiresAt } = options;
  const startsOn = parseSwitch(options.default ?? "off");
  const definition = {
    label,
    description,
    category,
    kind,
    requires,
    tags,
    owner,
    expiresAt,
    default: startsOn,
    ...valueFields(options),
  };
  const backend = serverBackend(options);
  const snapshot = await backend.snapshot();
  for (const key of requires ?? []) findNamed("flag", key, snapshot.flags);
  await saveOperations(backend, snapshot, [{ op: "create", flag, definition }], options);
}
