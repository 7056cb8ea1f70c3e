/** Limits on what a user may hand to station. A machine's own, smaller limits give its period message. */
export const KIB = 1024;
export const MIB = 1024 * KIB;

export const MAX_SOURCE_BYTES = 4 * MIB;
export const MAX_LINE_LENGTH = 64 * KIB;
export const MAX_NESTING = 200;
export const MAX_INSERT_DEPTH = 16;
export const MAX_MEDIA_BYTES = 128 * MIB;
export const MAX_TABLE_BYTES = 64 * MIB;

/** A disk is read in pieces, and one read ends a little above this. */
export const MAX_DISK_BYTES = 2000 * MIB;
/** Any other stored file is one JSON text, and the runtime's strings end a little above this. */
export const MAX_STORED_BYTES = 500 * MIB;
