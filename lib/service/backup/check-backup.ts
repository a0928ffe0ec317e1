import { BackupReader } from "./backup-reader";
import { countRows, type Summary } from "./format";

/** Reads the whole file, and throws unless it is complete and of a release that this one knows. */
export async function checkBackup(path: string): Promise<Summary> {
  const reader = new BackupReader(path);
  try {
    const summary: Summary = { ...(await reader.header()), rows: {} };
    for await (const { table, rows } of reader.sections()) {
      let count = 0;
      for await (const chunk of rows) count += countRows(chunk);
      summary.rows[table] = count;
    }
    return summary;
  } finally {
    reader.close();
  }
}
