/** The version of the script language. A script with no `version` line is version 1. */
export const SCRIPT_VERSION = 1;
