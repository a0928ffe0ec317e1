/** Starts the key of every query that a save can outdate. */
export const FLAG_DATA = "flag-data";
