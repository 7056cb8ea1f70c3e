import { expect, test } from "vitest";
import { abortOf, atPrompt, printed } from "../../machines/hp3000/aid.ts";

const withFunction = (body, main) => `GOTO 500 | ${body} | ENDF | 500 ${main}`;

test.each([
  [
    "FUNCTION SWAP NAME1,NAME2 | T:=NAME1,NAME1:=NAME2,NAME2:=T",
    "DB EE,2,4 | SWAP A,EE(1) | PRINT A;EE(1)",
    "40",
  ],
  [
    "FUNCTION SHOW VALUE1,VALUE2 | PRINT VALUE1;VALUE2; | VALUE2:=9",
    "A:=3 | SHOW ,A | SHOW | PRINT A",
    "03003",
  ],
  ["FUNCTION PUT NAME1,NAME2 | NAME2:=6", "PUT A | PRINT NAME2", "6"],
  ["FUNCTION SHOW NAME1 | PRINT NAME1", 'DB &EE,2,"ok" | SHOW &EE(1)', "k"],
  ["FUNCTION DOWN VALUE1 | IFN VALUE1 THEN 60 | DOWN VALUE1-1 | PRINT VALUE1;", "DOWN 4", "1234"],
  ["FUNCTION GROW NAME1 | DB DD,40 | NAME1:=5", "DB DD,1 | DB EE,1 | GROW EE(0) | PRINT EE(0)", "5"],
  ["FUNCTION ROOM | PRINT M-MAXMEMORY;", "M:=MAXMEMORY | ROOM | PRINT 1;M-MAXMEMORY", "13 0"],
  [
    "FUNCTION SHIFT NAME1 | GETNAMEDATA NAME1,-2,A | SETNAMEDATA NAME1,1,A",
    "DB EE,4,0 | EE(0):=8 | SHIFT EE(2) | PRINT EE(3)",
    "8",
  ],
  [
    "FUNCTION WHO NAME1 | GETNAMEINFO NAME1,X,Y,Z | PRINT %X;1;Y;1;Z",
    "DB CC,9 | DB &DD,9 | WHO CC(2) | WHO &DD(3) | WHO B | WHO STEP | WHO MAXMEMORY | WHO",
    "%103 2 9\n%40104 3 5\n%140102 -1 -1\n%100005 -1 -1\n%100001 -1 -1\n%0 -1 -1",
  ],
  ["FUNCTION OUT | GOSUB 900 | PRINT A", "OUT | END | 900 A:=2 | RETURN", "2"],
])("%s", async (body, main, output) => {
  expect(await printed(withFunction(body, main))).toBe(output);
});

test.each([
  ["FUNCTION NOTHING | ENDF", "10: FUNCTION Statement cannot be executed in-line"],
  ["FUNCTION ONE NAME1 | ENDF | ONE 1", "30: FUNCTION Parameter invalid or in wrong order"],
  ["FUNCTION ONE NAME1 | ENDF | ONE A,B", "30: FUNCTION Parameter invalid or in wrong order"],
  [withFunction("FUNCTION AGAIN | AGAIN", "AGAIN"), "30: Data buffer area overflow"],
  [withFunction("FUNCTION ONE | PRINT", "GOTO 30"), "500: BRANCH INTO A FUNCTION"],
  [withFunction("FUNCTION ONE | ENDF | FUNCTION TWO | GOTO 30", "TWO"), "50: BRANCH INTO A FUNCTION"],
  [withFunction("FUNCTION ONE NAME1 | GETNAMEDATA NAME1,0,A", "ONE B"), "30: NAME PARAMETER IS NOT A BUFFER"],
  [
    withFunction("FUNCTION ONE NAME1 | SETNAMEDATA NAME1,-1,A", "DB EE,2 | ONE EE(0)"),
    "30: BUFFER BOUNDS VIOLATION",
  ],
  ["ENDF", "10: FUNCTION AND ENDF DO NOT MATCH"],
])("%s aborts", async (program, error) => {
  expect(await abortOf(program)).toBe(error);
});

test("the debugger sees a NAME parameter as what it stands for", async () => {
  const driver = await atPrompt("GOTO 60", "FUNCTION LOOK NAME1,NAME2", "PAUSE", "ENDF", "END");
  await driver.type("DB EE,2,5", "LOOK EE(1),EE(2)", "RUN");
  expect([driver.read("NAME1"), driver.read("NAME2")]).toEqual([5, 0]);
  await driver.do("deposit NAME1 8", "assert EE(1) 8");
  await expect(driver.do("deposit NAME2 8")).rejects.toThrow("does not exist");
});
