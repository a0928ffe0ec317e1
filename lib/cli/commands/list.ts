import { type FlagReach, packState, reachOf } from "@/lib/engine/evaluate/audiences";
import type { Reason } from "@/lib/engine/evaluate/evaluation";
import { reachEvaluator } from "@/lib/engine/evaluate/evaluator";
import { definitionOf, hasExpired } from "@/lib/engine/model/definition";
import { listedFlags, missingEnvVars, overrideOf, packMembers, stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, FlagDefinition, Snapshot } from "@/lib/engine/model/types";
import type { Json } from "@/lib/engine/model/values";
import { describeReach } from "@/lib/engine/words/describe-effect";
import { describeValue } from "@/lib/engine/words/describe-value";
import { openBackend } from "../backend/open-backend";
import { checkWorkspace } from "../check-workspace";
import type { BackendOptions } from "../options";
import { reachNote } from "../output/reach-note";
import { table } from "../output/table";
import { count, onOff, someNames } from "../output/words";
import { print, printJson } from "../terminal";

interface Listed extends FlagDefinition, FlagReach {
  /** The switch. */
  enabled: boolean;
  /** A typed flag's value in this environment, if one is set. */
  value?: Json;
  override?: boolean | null;
  /** Whether it is on for anyone, taking every rule as matching. */
  active: boolean;
  reason: Reason;
  rules: number;
  missingEnvVars: string[];
}

function toListed(snapshot: Snapshot, flag: Flag, workspace: string | undefined): Listed {
  const { enabled, value, rules } = stateOf(snapshot, flag.key);
  const { enabled: active, reason } = reachEvaluator(snapshot).evaluate(flag.key, { workspace });
  return {
    ...definitionOf(flag),
    enabled,
    value,
    override: workspace === undefined ? undefined : overrideOf(snapshot, flag.key, workspace),
    active,
    reason,
    ...reachOf(snapshot, flag.key, workspace),
    rules: rules.length,
    missingEnvVars: missingEnvVars(snapshot, flag),
  };
}

function notesOn(flag: Listed, note: string | undefined): string {
  const { type, value, fallback, requires, rules, missingEnvVars, serverOnly, owner, expiresAt } = flag;
  return [
    note,
    type &&
      `${value === undefined ? "" : `value ${describeValue(value)}, `}fallback ${describeValue(fallback)}`,
    serverOnly && "server only",
    owner && `owned by ${owner}`,
    expiresAt && `${hasExpired(flag, Date.now()) ? "expired" : "expires"} ${expiresAt}`,
    rules > 0 && count(rules, "rule"),
    requires.length > 0 && `requires ${someNames(requires)}`,
    missingEnvVars.length > 0 && `missing ${someNames(missingEnvVars)}`,
  ]
    .filter(Boolean)
    .join("; ");
}

export async function list({
  workspace,
  owner,
  ...options
}: BackendOptions & { workspace?: string; owner?: string }): Promise<void> {
  const backend = await openBackend(options);
  const snapshot = await backend.snapshot();
  checkWorkspace(backend, snapshot, workspace);
  const { environment } = snapshot;
  const listed = listedFlags(snapshot)
    .filter((flag) => owner === undefined || flag.owner === owner)
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  const flags = listed.map((flag) => toListed(snapshot, flag, workspace));
  const packs = [...snapshot.packs.values()].map((pack) => ({
    ...pack,
    flags: packMembers(snapshot, pack),
    state: packState(snapshot, pack, workspace),
  }));
  if (options.json) return printJson({ backend: backend.location, environment, workspace, flags, packs });

  print(
    `${count(flags.length, "flag")} in ${environment}${workspace === undefined ? "" : ` for ${workspace}`}`,
  );
  const notes = listed.map((flag) => reachNote(snapshot, flag, workspace));
  const flagRows = flags.map((flag, index) => [
    flag.key,
    flag.reach === "some" ? describeReach(flag.reach, flag.share) : onOff(flag.reach === "everyone"),
    flag.label,
    notesOn(flag, notes[index]),
  ]);
  const packRows = packs.map((pack) => [pack.key, pack.state, pack.label, someNames(pack.flags)]);
  if (flags.length > 0) print(["", ...table([["FLAG", "VALUE", "LABEL", "NOTES"], ...flagRows])]);
  if (packs.length > 0) print(["", ...table([["PACK", "STATE", "LABEL", "FLAGS"], ...packRows])]);
}
