import type { Registry } from "../../engine/registry/registry";
import { registrySnapshot } from "../../engine/registry/registry-snapshot";
import { readsAlike } from "../answer-change";
import type { EvaluationContext, EventBatch, FlagUsage, FlagValue } from "../types";
import { FlagsUnavailableError } from "../unavailable";
import { addUsage, takeUsage } from "../usage-counter";
import { EventQueue } from "./event-queue";
import { exposureRecorder, outcomesOf } from "./event-recorder";
import { pinnedTable } from "./pinned-table";
import type { FlagTable, Provider } from "./provider";
import { type Checks, Reader } from "./reader";
import { inWorkerd } from "./runtime";
import { SnapshotTable } from "./snapshot-table";
import type { FullClient, ValueReader } from "./types";
import { asError } from "./warnings";

const REPORT_MS = 30_000;

export class Client<K extends string> extends Reader<K> implements FullClient<K, object> {
  readonly strict: ValueReader<K, object>;
  private readonly held: { table: FlagTable };
  private readonly listeners = new Set<() => void>();
  private readonly started: Promise<unknown>;
  private readonly reportTimer: ReturnType<typeof setInterval> | undefined;
  private readonly events: EventQueue | undefined;
  private failure: Error | undefined;

  constructor(
    private readonly provider: Provider | undefined,
    private readonly shared: Checks,
  ) {
    const held = { table: shared.defaults };
    const touched = (): FlagTable => {
      provider?.touch?.();
      return held.table;
    };
    super(provider?.touch ? touched : () => held.table, shared);
    this.held = held;
    this.strict = new Reader(() => this.loadedTable(), shared);
    const hasTimers = !provider?.touch && !inWorkerd();
    this.events = provider?.send && new EventQueue(provider.send.bind(provider), shared.warnings, hasTimers);
    shared.expose = this.events && exposureRecorder(this.events);
    this.started = this.succeeds(() =>
      provider?.start({
        defaults: shared.defaults,
        publish: (table) => this.publish(table),
        fail: (error) => this.fail(error),
        report: async () => void (await Promise.all([this.report(), this.events?.flush()])),
      }),
    );
    if (provider?.report && hasTimers) this.reportTimer = setInterval(() => this.report(), REPORT_MS);
    this.reportTimer?.unref?.();
  }

  pin(context?: EvaluationContext): ValueReader<K, object> {
    this.provider?.touch?.();
    return this.pinned(this.held.table, context);
  }

  async forContext(context: EvaluationContext = {}): Promise<ValueReader<K, object>> {
    await this.ready();
    const table = await this.provider?.tableFor?.(context).catch((error: unknown) => this.fail(error));
    return this.pinned(table ?? this.held.table, context);
  }

  watch(key: K, listener: (value: FlagValue) => void, context: EvaluationContext = {}): () => void {
    const stop = this.subscribe(() => {
      const before = last;
      last = this.valueIn(this.held.table, key, context);
      if (!readsAlike(before, last)) listener(last);
    });
    // After subscribing, at which a provider may catch up.
    let last = this.valueIn(this.held.table, key, context);
    return stop;
  }

  subscribe(listener: () => void): () => void {
    this.provider?.watched?.(true);
    this.listeners.add(listener);
    return () => {
      this.listeners.delete(listener);
      this.provider?.watched?.(this.listeners.size > 0);
    };
  }

  async ready(): Promise<boolean> {
    await this.started;
    await this.succeeds(() => this.provider?.catchUp?.());
    return this.held.table !== this.shared.defaults;
  }

  async refresh(): Promise<boolean> {
    if (!(await this.succeeds(() => this.provider?.refresh?.()))) return false;
    await this.started;
    return this.held.table !== this.shared.defaults;
  }

  addUsage(flags: readonly FlagUsage[]): void {
    addUsage(this.shared.usage, flags);
  }

  // An arrow function, so that it can be passed around on its own.
  readonly track = (metric: string, context: EvaluationContext, value?: number): void => {
    try {
      this.provider?.track?.(metric, context, value);
      if (!this.events) return;
      for (const outcome of outcomesOf(this.held.table.unitFields?.() ?? [], metric, context, value))
        this.events.addOutcome(outcome);
    } catch (error) {
      this.shared.warnings.once(`An outcome was dropped. ${asError(error).message}`);
    }
  };

  async sendEvents(batch: EventBatch): Promise<void> {
    await this.events?.pass(batch);
  }

  async flush(): Promise<void> {
    await Promise.all([this.report(), this.events?.flush(), this.ready()]);
    await this.succeeds(() => this.provider?.flush?.());
  }

  async close(): Promise<void> {
    clearInterval(this.reportTimer);
    this.listeners.clear();
    await Promise.all([this.report(), this.events?.close(), this.succeeds(() => this.provider?.stop?.())]);
  }

  /** For `sharedClient`, which keeps its connection when the registry is edited. */
  replaceDefaults(registry: Registry): void {
    const { defaults } = this.shared;
    const snapshot = registrySnapshot(registry, {}, { environment: defaults.environment });
    this.shared.defaults = new SnapshotTable(snapshot, "default");
    if (this.held.table === defaults) this.held.table = this.shared.defaults;
  }

  private pinned(table: FlagTable, context: EvaluationContext | undefined): ValueReader<K, object> {
    const own = { ...context };
    const frozen = pinnedTable(table, own);
    return new Reader(() => frozen, this.shared, own);
  }

  private loadedTable(): FlagTable {
    this.provider?.touch?.();
    if (this.held.table !== this.shared.defaults) return this.held.table;
    throw new FlagsUnavailableError(
      this.provider ? this.failure : new Error("The client has neither a url nor a provider."),
    );
  }

  private publish(table: FlagTable): void {
    this.failure = undefined;
    if (table === this.held.table) return;
    this.held.table = table;
    for (const listener of [...this.listeners]) this.shared.warnings.guard("A listener", listener);
  }

  private fail(thrown: unknown): undefined {
    const error = asError(thrown);
    const kept = this.held.table === this.shared.defaults ? "The defaults apply" : "The last values apply";
    if (error.message !== this.failure?.message) this.shared.warnings.log(`${kept}. ${error.message}`, error);
    this.failure = error;
  }

  private async succeeds(work: () => void | Promise<void>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      this.fail(error);
      return false;
    }
  }

  private async report(): Promise<void> {
    const { usage } = this.shared;
    const flags = takeUsage(usage);
    if (flags.length > 0) await this.provider?.report?.(flags).catch(() => addUsage(usage, flags));
  }
}
