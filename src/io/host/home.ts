import envPaths from "env-paths";

/** The home that was asked for, by `--home` or STATION_HOME; else the user's data folder. */
export function homeFolder(option: string | undefined): string {
  return option || process.env.STATION_HOME || envPaths("station", { suffix: "" }).data;
}
