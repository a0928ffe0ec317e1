/** What each-file.ts closes after the running file. It cannot be exported from there: that module is run anew for each file. */
export const openInFile: { close(): Promise<void> }[] = [];
