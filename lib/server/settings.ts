export type Naming = "any" | "enable-prefix" | "dotted";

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
  cacheTtlMs: number;
  /** The `.env` file in which a flag's `requiredEnvVars` are looked up. */
  envFile: string;
  /** The address that people type, when a proxy stands in front. */
  publicUrl: string | undefined;
}
