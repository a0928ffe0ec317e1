import { isForBrowsers } from "../../engine/model/definition";
import { withExposures } from "../evaluated-flags";
import type {
  ChosenVariant,
  EvaluationContext,
  Exposure,
  FlagAnswer,
  FlagValue,
  Impression,
  Json,
} from "../types";
import { countCheck, type UsageCounts } from "../usage-counter";
import { freeze, withFallback } from "../with-fallback";
import type { FlagTable } from "./provider";
import type { Description, Explanation, ValueReader } from "./types";
import type { Warnings } from "./warnings";

/** What the readers of one client share. */
export interface Checks {
  defaults: FlagTable;
  usage: UsageCounts;
  warnings: Warnings;
  /** Whether values are meant to come from somewhere else than the defaults. */
  hasProvider: boolean;
  onImpression: ((impression: Impression) => void) | undefined;
  /** Absent where nothing takes events. */
  expose?: (exposures: readonly Exposure[]) => void;
}

const NOBODY: EvaluationContext = Object.freeze({});

/** Answers from whichever table `source` gives. Only `source` may throw. */
export class Reader<K extends string> implements ValueReader<K, object> {
  constructor(
    private readonly source: () => FlagTable,
    private readonly checks: Checks,
    private readonly context = NOBODY,
  ) {}

  // Arrow functions, so that they can be passed around on their own.
  readonly isEnabled = (key: K, context?: EvaluationContext): boolean => {
    const table = this.source();
    const { checks } = this;
    if (table.isEnabled && !checks.onImpression && table !== checks.defaults) {
      const enabled = attempt(table, key, context ?? this.context, checks.expose);
      if (enabled !== undefined) {
        countCheck(checks.usage, key, enabled);
        return enabled;
      }
    }
    return this.check(table, key, context ?? this.context, false).enabled;
  };

  readonly getVariant = (key: K, context?: EvaluationContext): ChosenVariant | undefined =>
    this.check(this.source(), key, context ?? this.context, true).variant;

  readonly getValue = (key: K, context?: EvaluationContext): Json | undefined =>
    this.check(this.source(), key, context ?? this.context, true).value;

  readonly explain = (key: K, given?: EvaluationContext): Explanation => {
    const table = this.source();
    const context = given ?? this.context;
    const value = this.valueIn(table, key, context);
    const reasons = this.guarded(table, (from) => from.reasons?.(key, context));
    return {
      ...value,
      reasons: reasons ?? [`${key}: ${value.enabled ? "On" : "Off"} in the provider`],
      ...(this.isServerOnly(table, key) && { serverOnly: true }),
    };
  };

  readonly describe = (context?: EvaluationContext): Description => {
    const table = this.source();
    return {
      environment: table.environment ?? this.checks.defaults.environment ?? "",
      revision: table.revision,
      loaded: table.revision >= 0,
      flags: this.guarded(table, (from) => from.all(context ?? this.context)).map((flag) => this.typed(flag)),
    };
  };

  readonly answer = (context?: EvaluationContext): FlagAnswer => {
    const { environment, revision, flags } = this.describe(context);
    const table = this.source();
    const isSent = ({ key }: FlagValue): boolean => {
      // Until flags are loaded, a browser gives a missing one its own default, which may be on.
      const flag = revision < 0 ? undefined : table.definition?.(key);
      return !this.isServerOnly(table, key) && (!flag || isForBrowsers(flag, environment));
    };
    const evaluated = flags.filter(isSent).map(({ source: _source, exposures, ...rest }) => {
      const flag = { ...rest, ...table.marks?.(rest.key) };
      return exposures ? withExposures(flag, exposures, (key) => this.isServerOnly(table, key)) : flag;
    });
    return {
      environment,
      revision,
      context: context ?? this.context,
      flags: evaluated,
      ...(table.marks && { marked: true }),
    };
  };

  /** Neither counted nor reported as an impression. */
  valueIn(table: FlagTable, key: string, context: EvaluationContext): FlagValue {
    const value = this.guarded(table, (from) => from.get(key, context));
    if (!value && table.revision >= 0) this.checks.warnings.once(`There is no flag '${key}'. It reads off.`);
    return this.typed(value ?? { key, enabled: false, version: 0, source: "default" });
  }

  private typed(given: FlagValue): FlagValue {
    const { defaults, warnings } = this.checks;
    const flag = withFallback(given, defaults.definition?.(given.key));
    if (flag !== given && given.value !== undefined)
      warnings.once(
        `The value of '${flag.key}' has another type than the registry says, so its fallback applies.`,
      );
    if (flag.value !== undefined) freeze([flag.value, flag.fallback]);
    return flag;
  }

  /** The registry's word is enough, since it may not have been pushed yet. */
  private isServerOnly(table: FlagTable, key: string): boolean {
    return [table, this.checks.defaults].some((from) => from.definition?.(key)?.serverOnly);
  }

  private check(table: FlagTable, key: K, context: EvaluationContext, withVariant: boolean): FlagValue {
    const { usage, warnings, hasProvider, onImpression, expose } = this.checks;
    if (hasProvider && table.revision < 0) warnings.once("Flags are not loaded, so their defaults apply.");
    const value = this.valueIn(table, key, context);
    const { enabled } = value;
    const variant = withVariant ? value.variant : undefined;
    countCheck(usage, key, enabled, variant?.name);
    if (value.exposures) expose?.(value.exposures);
    if (onImpression)
      warnings.guard("onImpression", () =>
        onImpression({ key, enabled, ...(variant && { variant }), context }),
      );
    return value;
  }

  private guarded<Result>(table: FlagTable, read: (table: FlagTable) => Result): Result {
    try {
      return read(table);
    } catch (error) {
      this.checks.warnings.once(`A check failed, so the default applies. ${error}`);
      return read(withoutContext(this.checks.defaults));
    }
  }
}

/** A failure is met again, and logged, on the slower path. */
function attempt(
  table: FlagTable,
  key: string,
  context: EvaluationContext,
  expose: Checks["expose"],
): boolean | undefined {
  try {
    return table.isEnabled?.(key, context, expose);
  } catch {
    return undefined;
  }
}

/** The context may be what threw, and no default depends on it. */
function withoutContext(defaults: FlagTable): FlagTable {
  return {
    revision: defaults.revision,
    get: (key) => defaults.get(key, NOBODY),
    all: () => defaults.all(NOBODY),
    reasons: (key) => defaults.reasons?.(key, NOBODY) ?? [],
  };
}
