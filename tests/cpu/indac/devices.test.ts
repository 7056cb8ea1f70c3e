import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lines, loadJob, oneSnap, runJob } from "../../support/indac.ts";
import { folderWith } from "../../support/station.ts";

const equipped = (equipment, process, options = {}) =>
  oneSnap(process, { ...options, job: `.EQUIPMENT; ${equipment}` });
const readAll = (driver, ...places) => places.map((place) => driver.read(place));

describe("multiplexed devices", () => {
  test("arrays, elements and windows go to their own channels", async () => {
    const equipment =
      "^*ADC; ^CHAN (10,13) IN; ^*DAC; ^CHAN (4,6) IOUT; ^*UDCE; ^CHAN (1) IKEYS; ^CHAN (2) ILAMPS";
    const process =
      "GET (ADC) IN(2)*2; LET I = 4; GET (ADC) IN(I); LET IOUT(3) = IN(4); SEND (DAC) IOUT; GET (UDCE) IKEYS; LET ILAMPS = NOT IKEYS; SEND (UDCE) ILAMPS";
    const deposits = ["ADC.10 1", "ADC.11 2", "ADC.12 7777", "ADC.13 0d100", "UDC.1 70", "DAC.4 5"];
    const { driver } = await runJob(equipped(equipment, process), {
      do: deposits.map((text) => `deposit ${text}`),
    });
    expect(readAll(driver, "IN(1)", "IN(2)", "IN(3)", "DAC.4", "DAC.6", "UDC.2")).toEqual([
      0, 2, -1, 0, 100, 0o7707,
    ]);
  });

  test("the gain multiplies a signal, up to full scale", async () => {
    const equipment = "^*ADC; ^CHAN (0) IV; ^#10 X100; ^#11 X1000";
    const process = "GET (ADC) IV; LET IA = IV; GET (ADC,#10) IV; LET IB = IV; GET (ADC,#11) IV";
    const { driver } = await runJob(equipped(equipment, process), { do: ["deposit MV.0 -25"] });
    expect(readAll(driver, "IA", "IB", "IV")).toEqual([-5, -512, -2048]);
  });

  test("a conversion runs for each element, with the reference that AREF named", async () => {
    const equipment = "^*ADC; ^CHAN (0) REF; ^CHAN (1,2) T; ^#10 DO AREF; ^#11 X200 DO HALF; .STORAGE REF";
    const after =
      ".SUBROUTINE HALF (IRAW,OUT,OFFSET); .PROCESS; LET OUT = IRAW; LET OUT = OUT/2. + OFFSET; RETURN HALF";
    const text = equipped(
      equipment,
      "GET (ADC,#10) REF; LET REF = REF*100.; GET (ADC,#11) T; LET IDONE = 1",
      { after },
    );
    const { driver } = await runJob(text, { do: ["deposit ADC.0 1", "deposit ADC.1 3", "deposit ADC.2 7"] });
    expect(readAll(driver, "T(1)", "T(2)", "IDONE")).toEqual([101.5, 103.5, 1]);
  });

  test("the voltmeter gives volts on any range, and output may be conditioned too", async () => {
    const equipment =
      "^*AF04; ^CHAN (0) V; ^CHAN (1) IMV; ^#10 DC, 100 MV, .01; ^#11 AC,AUTO,.001 DO MILLI; ^*DAC; ^CHAN (3) OUT; ^#12 DO MILLI";
    const after = ".SUBROUTINE MILLI (VOLTS,IOUT); .PROCESS; LET IOUT = VOLTS*1000.";
    const text = equipped(
      equipment,
      "GET (AF04,#10) V; GET (AF04,#11) IMV; LET OUT = V; SEND (DAC,#12) OUT",
      { after },
    );
    const { driver } = await runJob(text, { do: ["deposit AF04.0 0.0625", "deposit AF04.1 -1.5"] });
    expect(readAll(driver, "V", "IMV", "DAC.3")).toEqual([0.0625, -1500, 62]);
  });
});

describe("UDCP", () => {
  const CONTROLS = "^*UDCP; ^#10 INITIALIZE; ^#11 IDENTIFY; ^#12 TRANSFER";
  const SERVICE =
    "1 GET (UDCP,#11) IG; GOTO (2,2),IG; EXIT; 2 GET (UDCP,#12) IC,IX,ICOS,ILSV; SEND (TTY,#8) IS,IP,IG,IX,ICOS,ILSV; GOTO 1";
  const contacts = (service = SERVICE, interrupt = ".INTERRUPT (TTY,UDCP)") =>
    `.EQUIPMENT; ${CONTROLS}; ${interrupt}; .STORAGE IW(1,4),IC(1,2)/7,4/; #8 .FORMAT (4R2.0,2(X,O))
    #1 .PHASE; .ACTION; DO SNAP #3 PRIORITY INTERRUPT; DO SNAP #2 PRIORITY 9
    #2 .SNAP; .PROCESS; SEND (UDCP,#10) IW,IC; 1 GOTO 1
    #3 .SNAP; .PROCESS; GET (STATUS) IS; GET (PRIORITY) IP; ${service}; .END`;

  test("a point-table skips negative channels, and ends with the shorter component", async () => {
    const equipment = `${CONTROLS}; .STORAGE IP(1,3)/5,-1,2/,ID(1,4)/1,2,3,4/`;
    const { driver } = await runJob(equipped(equipment, "SEND (UDCP) IP,ID; GET (UDCP) IP(3),IA,IB"));
    expect(readAll(driver, "UDC.5", "UDC.2", "IA", "IB")).toEqual([1, 3, 3, 0]);
  });

  test("a deposit into a contact channel interrupts, with its change of state and last value", async () => {
    const driver = await loadJob(contacts());
    expect(await driver.do("wait 10ms", "deposit UDC.5 1", "deposit UDC.4 5", "wait 10ms")).toBe(
      "2022 0005 0005\n",
    );
    expect(await driver.do("deposit UDC.4 6", "deposit UDC.7 4000", "wait 10ms")).toBe(
      "2022 0003 0006\n2021 4000 4000\n",
    );
  });

  test("a change is held for the first INITIALIZE, but not for a point that joins the table later", async () => {
    const driver = await loadJob(contacts());
    expect(await driver.do("deposit UDC.4 1", "deposit UDC.5 1", "wait 10ms")).toBe("2022 0001 0001\n");
    expect(await driver.do("deposit IC(1) 5", "wait 10ms")).toBe("");
  });

  test.each([
    ["GET (UDCP,#12) IC,IX,ICOS,ILSV", undefined, /^ERROR 99 #3\+4/],
    ["GET (UDCP,#11) IG; SEND (TTY) IG", undefined, /^ERROR 99 #3\+5/],
    [SERVICE, "", /^ERROR 23\n$/],
  ])("refuses %s %s", async (service, interrupt, message) => {
    const driver = await loadJob(contacts(service, interrupt));
    expect(await driver.do("wait 10ms", "deposit UDC.4 1", "wait 10ms")).toMatch(message);
  });
});

describe("the rest", () => {
  test("KEYS is the switch register", async () => {
    const { driver } = await runJob(oneSnap("GET (KEYS) I"), { do: ["deposit SR 6666"] });
    expect(driver.read("I")).toBe(-586);
  });

  test("FILE keeps records on the disk for another job, and its three parts overlap", async () => {
    const files = "^*FILE; ^#11 1; ^#12 2";
    const home = folderWith();
    const driver = await loadJob(
      equipped(files, "LET I = 3; LET A = 2.5; LET IB = -7; SEND (FILE,#12) I,A,IB"),
    );
    await driver.do("continue", `save ${join(home, "saved")}`, `restore ${join(home, "saved")}`);
    driver.load(
      "other.ind",
      lines(equipped(files, "LET I = 203; GET (FILE,#11) I,B,IC; LET ID = 1; GET (FILE,#11) ID,ID")),
    );
    await driver.do("continue");
    expect(readAll(driver, "B", "IC", "ID")).toEqual([2.5, -7, 0]);
  });

  test("PTP punches ASCII with the eighth level, and W punches a word's low bits", async () => {
    const path = join(folderWith(), "tape.bin");
    const driver = await loadJob(
      oneSnap("LET I = '7005; SEND (PTP,#3) I", { snap: '#3 .FORMAT ("A",W)' }),
      `attach ptp ${path}`,
    );
    await driver.do("continue", "detach ptp");
    expect([...readFileSync(path)]).toEqual([0o301, 5, 0o215, 0o212]);
  });
});
