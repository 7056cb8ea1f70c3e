import { paperText } from "../../src/session/running/paper.ts";
import { boot } from "../support/station.ts";

/** An HP 3000 with an AID program held before its first statement. */
export async function loaded(text) {
  const driver = await boot("hp3000");
  driver.load("p.aid", text);
  return driver;
}

export const paper = (driver) => paperText(driver.runner.teletype);
