import { resolve } from "node:path";
import { z } from "zod";
import { FlagyardError } from "@/lib/engine/model/errors";
import { NAMINGS, type Naming } from "@/lib/engine/model/naming";
import { type MailSettings, mailVariables, toMailSettings } from "./mail-settings";
import { type OidcSettings, oidcVariables, toOidcSettings } from "./oidc-settings";
import { splitPublicUrl } from "./public-url.js";

export interface UnleashSettings {
  /** Without `/api`. */
  url: string;
  clientKey: string;
  adminToken: string | undefined;
  /** Ours, into which its flags go. */
  environment: string;
  refreshMs: number;
}

export interface Settings {
  port: number;
  host: string;
  databaseUrl: string | undefined;
  dataDir: string;
  adminEmail: string | undefined;
  adminPassword: string | undefined;
  adminToken: string | undefined;
  environment: string;
  naming: Naming;
  hosted: boolean;
  workspaceTag: string;
  /** Those that workspace admins may use. They land on the first. */
  workspaceEnvironments: readonly string[];
  cacheTtlMs: number;
  /** The `.env` file in which a flag's `requiredEnvVars` are looked up. */
  envFile: string;
  /** The address that people type, when a proxy stands in front. */
  publicUrl: string | undefined;
  /** Its scheme, host and port. */
  publicOrigin: string | undefined;
  /** Its path: empty, or like `/flags`. */
  basePath: string;
  /** The origins whose pages may call the SDK routes; `*` is any. */
  allowedOrigins: readonly string[];
  usageRetentionDays: number;
  webhooksAllowPrivate: boolean;
  /** In hex. The first encrypts, and each decrypts. */
  encryptionKeys: readonly string[];
  mail: MailSettings | undefined;
  /** Why there is no mail, though SMTP_URL is set. */
  mailProblem?: string;
  oidc: OidcSettings | undefined;
  passwordSignIn: boolean;
  unleash: UnleashSettings | undefined;
  logLevel: (typeof LOG_LEVELS)[number];
}

const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\d+$/, error)
    .transform(Number)
    .pipe(z.number(error).min(min, error).max(max, error));
}

function oneOf<const T extends readonly string[]>(values: T): z.ZodType<T[number]> {
  return z.enum(values, `must be one of ${values.join(", ")}`);
}

const origin = z
  .string()
  .refine(
    (value) => /^https?:\/\/[^/?#@]+\/?$/i.test(value) && URL.canParse(value),
    "must be an address with no path, such as https://flags.example.com",
  )
  .transform((value) => new URL(value).origin);

const publicUrl = z
  .string()
  .transform((value) => splitPublicUrl(value))
  .refine(
    Boolean,
    "must be an address such as https://flags.example.com or https://example.com/flags. A path has only letters, digits and -._~, and does not start with /api, /ofrep, /sdk, /metrics or /_next",
  );

const origins = z
  .string()
  .transform((list) => (list === "none" ? [] : list.split(/[\s,]+/).filter(Boolean)))
  .refine(
    (list) => list.every((item) => item === "*" || (!item.includes("*") && origin.safeParse(item).success)),
    "must be *, none, or addresses with no path, such as https://app.example.com,http://localhost:5173",
  )
  .transform((list) => list.map((item) => (item === "*" ? item : origin.parse(item))));

const token = z.string().regex(/^[!-~]+$/, "must be ASCII with no white space");

const encryptionKeys = z
  .string()
  .transform((list) => list.trim().split(/[\s,]+/))
  .refine(
    (keys) => keys.every((key) => /^[0-9a-f]{64}$/i.test(key)),
    "must be 64 hex digits, as `openssl rand -hex 32` prints, or several such keys with commas between",
  );

const unleashUrl = z
  .string()
  .refine(
    (value) => /^https?:\/\/[^?#@]+$/i.test(value) && URL.canParse(value),
    "must be an address such as https://unleash.example.com/api",
  )
  .transform((value) => value.replace(/(\/api)?\/*$/, ""));

const variables = z
  .object({
    PORT: wholeNumber(0, 65535).default(3000),
    HOST: z.string().default("127.0.0.1"),
    DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "must look like postgres://user:password@host:5432/database")
      .optional(),
    FLAGYARD_DATA_DIR: z.string().default(".flagyard"),
    FLAGYARD_ADMIN_EMAIL: z
      .string()
      .regex(/^[^\s@]+@[^\s@]+$/, "must be an email address")
      .optional(),
    FLAGYARD_ADMIN_PASSWORD: z.string().optional(),
    FLAGYARD_ADMIN_TOKEN: token.optional(),
    FLAGYARD_ENVIRONMENT: z.string().default("development"),
    FLAGYARD_NAMING: oneOf(NAMINGS).default("any"),
    FLAGYARD_HOSTED: z.stringbool("must be true or false").default(false),
    FLAGYARD_WORKSPACE_TAG: z.string().default("scope:workspace"),
    FLAGYARD_WORKSPACE_ENVIRONMENTS: z.string().optional(),
    FEATURE_FLAG_CACHE_TTL_MS: wholeNumber(1, LONGEST_TIMER_MS).default(60_000),
    FLAGYARD_ENV_FILE: z.string().default(".env"),
    FLAGYARD_PUBLIC_URL: publicUrl.optional(),
    FLAGYARD_USAGE_RETENTION_DAYS: wholeNumber(1, 3650).default(30),
    FLAGYARD_WEBHOOKS_ALLOW_PRIVATE: z.stringbool("must be true or false").default(false),
    FLAGYARD_ENCRYPTION_KEY: encryptionKeys.default([]),
    FLAGYARD_ALLOWED_ORIGINS: origins.default(["*"]),
    FLAGYARD_LOG_LEVEL: oneOf(LOG_LEVELS).default("info"),
    ...mailVariables.shape,
    ...oidcVariables.shape,
    FLAGYARD_OIDC_SESSION_HOURS: wholeNumber(1, 720).default(24),
    FLAGYARD_PASSWORD_SIGN_IN: z.stringbool("must be true or false").default(true),
    UNLEASH_URL: unleashUrl.optional(),
    UNLEASH_CLIENT_KEY: token.optional(),
    UNLEASH_ADMIN_TOKEN: token.optional(),
    UNLEASH_ENVIRONMENT: z.string().optional(),
    UNLEASH_REFRESH_MS: wholeNumber(10, LONGEST_TIMER_MS).default(5_000),
  })
  .refine((given) => !given.FLAGYARD_OIDC_ISSUER === !given.FLAGYARD_OIDC_CLIENT_ID, {
    path: ["FLAGYARD_OIDC_ISSUER"],
    error: "and FLAGYARD_OIDC_CLIENT_ID must be set together",
  })
  .refine((given) => given.FLAGYARD_PASSWORD_SIGN_IN || given.FLAGYARD_OIDC_ISSUER, {
    path: ["FLAGYARD_PASSWORD_SIGN_IN"],
    error: "can be false only when FLAGYARD_OIDC_ISSUER is set",
  })
  .refine((given) => !given.UNLEASH_URL === !given.UNLEASH_CLIENT_KEY, {
    path: ["UNLEASH_URL"],
    error: "and UNLEASH_CLIENT_KEY must be set together",
  })
  .refine((given) => !given.FLAGYARD_ADMIN_EMAIL === !given.FLAGYARD_ADMIN_PASSWORD, {
    path: ["FLAGYARD_ADMIN_EMAIL"],
    error: "and FLAGYARD_ADMIN_PASSWORD must be set together",
  });

/** An empty variable counts as unset. Errors never repeat a value, which may be a secret. */
export function readSettings(env: Record<string, string | undefined>): Settings {
  const parsed = variables.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (!parsed.success) {
    const faults = parsed.error.issues.map((issue) => `${issue.path.join("")} ${issue.message}.`);
    throw new FlagyardError("invalid", faults.join(" "));
  }
  const given = parsed.data;
  const { origin: publicOrigin, basePath = "" } = given.FLAGYARD_PUBLIC_URL ?? {};
  return {
    port: given.PORT,
    host: given.HOST,
    databaseUrl: given.DATABASE_URL,
    dataDir: resolve(given.FLAGYARD_DATA_DIR),
    adminEmail: given.FLAGYARD_ADMIN_EMAIL,
    adminPassword: given.FLAGYARD_ADMIN_PASSWORD,
    adminToken: given.FLAGYARD_ADMIN_TOKEN,
    environment: given.FLAGYARD_ENVIRONMENT,
    naming: given.FLAGYARD_NAMING,
    hosted: given.FLAGYARD_HOSTED,
    workspaceTag: given.FLAGYARD_WORKSPACE_TAG,
    workspaceEnvironments: given.FLAGYARD_WORKSPACE_ENVIRONMENTS?.match(/[^\s,]+/g) ?? [
      given.FLAGYARD_ENVIRONMENT,
    ],
    cacheTtlMs: given.FEATURE_FLAG_CACHE_TTL_MS,
    envFile: resolve(given.FLAGYARD_ENV_FILE),
    publicUrl: publicOrigin && publicOrigin + basePath,
    publicOrigin,
    basePath,
    usageRetentionDays: given.FLAGYARD_USAGE_RETENTION_DAYS,
    webhooksAllowPrivate: given.FLAGYARD_WEBHOOKS_ALLOW_PRIVATE,
    encryptionKeys: given.FLAGYARD_ENCRYPTION_KEY,
    allowedOrigins: given.FLAGYARD_ALLOWED_ORIGINS,
    ...toMailSettings(given, publicOrigin),
    oidc: toOidcSettings(given, given.FLAGYARD_OIDC_SESSION_HOURS),
    passwordSignIn: given.FLAGYARD_PASSWORD_SIGN_IN,
    unleash:
      given.UNLEASH_URL && given.UNLEASH_CLIENT_KEY
        ? {
            url: given.UNLEASH_URL,
            clientKey: given.UNLEASH_CLIENT_KEY,
            adminToken: given.UNLEASH_ADMIN_TOKEN,
            environment: given.UNLEASH_ENVIRONMENT ?? given.FLAGYARD_ENVIRONMENT,
            refreshMs: given.UNLEASH_REFRESH_MS,
          }
        : undefined,
    logLevel: given.FLAGYARD_LOG_LEVEL,
  };
}
