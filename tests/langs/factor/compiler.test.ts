import { describe, expect, test } from "vitest";
import { diskFile } from "../../../src/io/disk.ts";
import { listing } from "../../../src/langs/factor/listing.ts";
import { compile, messages, numbers, run } from "../../machines/sentry/support.ts";

const many = (count, form) => Array.from({ length: count }, (_, n) => form(n)).join("\n");

describe("messages", () => {
  test.each([
    ["L: A = 1; L: A = 2;", "L DEFINED PREVIOUSLY"],
    ["DCL OVERSHOOT1, OVERSHOOT2;", "OVERSHOO DEFINED PREVIOUSLY"],
    ["DCL A; DCL A[2];", "A DEFINED PREVIOUSLY"],
    ["FUNCT F (X); DCL F END;", "F DEFINED PREVIOUSLY"],
    ["A = 1; NOISE A;", "A DEFINED PREVIOUSLY"],
    ["GOTO NOWHERE;", "NOWHERE IMPROPERLY USED"],
    ["GOTO IN; BLOCK IN: END;", "IN IMPROPERLY USED"],
    ["X = 1; BLOCK ON FCT, IN; IN: END;", "IN IMPROPERLY USED"],
    ["DCL T[2]; T = 1;", "T IMPROPERLY USED"],
    ["DCL S; A = S[1];", "S IMPROPERLY USED"],
    ["FUNCT F (X); END; F = 1;", "F IMPROPERLY USED"],
    ["SUBR S (X); END; A = S (1);", "S IMPROPERLY USED"],
    ["CALL ABSENT;", "ABSENT IMPROPERLY USED"],
    ["A = (1;", "MISSING ))"],
    ["A = 1);", "MISSING ))"],
    ["IF A) THEN B = 1;", "MISSING ))"],
    ["DCL T[2;", "MISSING ]]"],
    ["A = B];", "MISSING ]]"],
    ["A = 1 + * 2;", "EXPRESSION SYNTAX"],
    ["A = 2 ** 3;", "EXPRESSION SYNTAX"],
    ["DCL 5;", "MISSING NAME"],
    ["NOISE THEN;", "MISSING NAME"],
    ["SUBR (X); A = 1; END;", "MISSING NAME"],
    ["DCL A/B/;", "MISSING NUMBER"],
    ["SOCKET ID;", "MISSING NUMBER"],
    ["SET D;", "MISSING NUMBER"],
    ["FORCE VF4 1;", "STATEMENT SYNTAX"],
    ["FORCE VF1 1, RNG1;", "STATEMENT SYNTAX"],
    ["IF A BEGIN B = 1; END ELSE B = 2;", "STATEMENT SYNTAX"],
    ["FOR I = 1 THRU 2 A = 1;", "STATEMENT SYNTAX"],
    ["A = 1; ELSE A = 2;", "STATEMENT SYNTAX"],
    ["END; A = 1;", "STATEMENT SYNTAX"],
    ["A = 1\nB = 2;", "STATEMENT TERMINATOR"],
    ["A = 12 B;", "STATEMENT TERMINATOR"],
    ["SET M 1, 0;", "STATEMENT TERMINATOR"],
    ["A = 4.;", "NUMBER SYNTAX"],
    ["A = 1.5B;", "NUMBER SYNTAX"],
    ["SET F 012;", "NUMBER SYNTAX"],
    ["SET F [240] 11;", "NUMBER SYNTAX"],
    ["SET F (200:(200:(200:1)));", "NUMBER SYNTAX"],
    ["ENABLE CLOCK 101;", "NUMBER SYNTAX"],
    ["DCL A/1;", "INVALID TERMINATOR"],
    ["WRITE 'OPEN;", "INVALID TERMINATOR"],
    ["READ (LP) A;", "I/O SPECIAL ERROR"],
    ["BEGIN A = 1;", "END OF FILE INPUT"],
    ["INSERT 5;", "FILE NAME ERROR"],
    ["INSERT ABSENT;", "FILE NAME ERROR"],
    ["IF A THEN REM WHY; A = 1;", "warning"],
  ])("%s gives %s and nothing else", (text, message) => expect(messages(`${text}\nEND`)).toEqual([message]));

  test("the compiler goes on after an error, and types the record, the up-arrow and the message", () => {
    expect(listing(compile("A = (1;\nB = 2;\nGOTO X; C = §;\nEND"), "errors")).toEqual([
      "A = (1;",
      "      ^",
      "MISSING ))",
      "GOTO X; C = §;",
      "     ^",
      "X IMPROPERLY USED",
      "            ^",
      "EXPRESSION SYNTAX",
    ]);
  });

  test("a stray character is named with its place", () => {
    expect(compile("A = 1;\n B = 2 µ;\nEND").diagnostics).toMatchObject([
      { line: 2, column: 8, explanation: expect.stringContaining("'µ' (U+00B5)") },
    ]);
  });

  test("an END in a remark is pointed out", () => {
    expect(compile("REM THE END OF IT;\nA = 1;\nEND").diagnostics[0].explanation).toContain("REM");
  });

  test.each(["", "A = 1;", "A = ", "REM", "WRITE 'A", "SUBR S; GOTO LATER;"])(
    "'%s' ends too soon",
    (text) => {
      expect(messages(text).at(-1)).toBe("END OF FILE INPUT");
    },
  );
});

describe("limits", () => {
  test.each([
    ["TOO MANY VARIABLES", 119, (n) => `${many(n, (k) => `V${k} = VALUE;`)} END`],
    ["TOO MANY VARIABLES", 127, (n) => `SUBR S; ${many(n, (k) => `DCL V${k};`)} END END`],
    ["TOO MANY NESTED BLOCKS", 7, (n) => `${"BLOCK ".repeat(n)}${"END; ".repeat(n)} END`],
    ["TOO MANY NESTED BLOCKS", 8, (n) => `${"BLOCK ".repeat(n)}${"END; ".repeat(n)}`],
    ["NW FULL", 256, (n) => `${many(n, (k) => `NOISE W${k};`)} END`],
    ["WORK FULL", 200, (n) => `A = ${"(".repeat(n)}1${")".repeat(n)} END`],
    ["WORK FULL", 200, (n) => `BEGIN IF A THEN A = ${"-(".repeat(n)}1${")".repeat(n)} END END`],
    ["WORK FULL", 200, (n) => `${"BEGIN ".repeat(n)} A = (1) ${"END ".repeat(n)} END`],
    ["PROGRAM TOO BIG", 65533, (n) => `SET F 1${",\n0".repeat(n)} END`],
  ])("%s past %d", (message, most, program) => {
    expect([messages(program(most)), messages(program(most + 1))]).toEqual([[], [message]]);
  });

  test("too many names fill the symbol stack", () => {
    expect(messages(`${many(32769, (n) => `L${n}:`)} END`)).toEqual(["SS FULL"]);
  });

  test.each(
    ["(", "NEG ", "NOT ", "T[", "F(1,"]
      .map((opener) => `A = ${`${opener}\n`.repeat(5000)}`)
      .concat(
        ["BEGIN\n", "IF A THEN\n", "IF ? BLOCK\n"].map((opener) => opener.repeat(5000)),
        `SET F ${"(1:\n".repeat(5000)}`,
      )
      .map((text) => [text.slice(0, 12), text]),
  )("endless nesting of %j is refused", (_, text) => {
    expect(compile(text).diagnostics.at(-1).explanation).toMatch(/200/);
  });

  test("a long chain of operators is no nesting", async () => {
    expect(await numbers(`A = 0${"\n+ 1".repeat(9000)}; WRITE A;`)).toEqual([9000]);
  });
});

describe("records", () => {
  const deck = (...cards) => cards.map(([text, field]) => text.padEnd(72) + field).join("\n");

  test.each([
    [["1", "3", "3", "10", "99999999"], []],
    [["AAA00010", "AAA00020", "", "BBB00005"], []],
    [["A", "C", "E", "E"], []],
    [["JOB00020", "JOB00010", "JOB00030"], ["SEQUENCE ERROR"]],
    [["1A", "0A"], ["SEQUENCE ERROR"]],
  ])("sequence %j", (fields, wanted) => {
    expect(messages(`${deck(...fields.map((field) => ["A = 1;", field]))}\nEND`)).toEqual(wanted);
  });

  test("a pattern may fill its card right up to the sequence number", async () => {
    const text = deck(["SET D", "00000010"], [`${"0".repeat(71)}1`, "00000011"], [";", "00000100"]);
    expect(await numbers(`${text}\nREAD (0424B) A; WRITE A;`)).toEqual([2048]);
  });

  test("a blank may come before a signed exponent only in a tester's statement", async () => {
    expect(await numbers("SET DELAY 7.0 E-6; READ (3022B) T; WRITE T;")).toEqual([20]);
    for (const text of ["A = 7.0 E-6;", "FORCE E1 .5 E1;"])
      expect(messages(`${text} END`)).toEqual(["STATEMENT TERMINATOR"]);
  });

  test("a string goes on in column 1 of the next card", async () => {
    const text = deck([`WRITE ${"'AB".padStart(66)}`, "JOB00010"], ["CD';", "JOB00020"]);
    expect((await run(text)).output).toBe("ABCD\n");
  });

  test.each([
    `${"A = 1 +".padEnd(72)}2; WRITE A;`,
    `${"A = 1 +".padStart(71)} B\n+ 2; WRITE A;`,
    `${"A = 3; IF A".padEnd(72)}THEN\nWRITE A;`,
    `${"A =".padEnd(70)}000003\n; WRITE A;`,
    `${"IF 1 THEN A = 3;".padEnd(72)}WRITE A\n;`,
    `SET D\n${"0".repeat(75)}11000\n; READ (0425B) A; WRITE A;`,
    `SET D\n${"0".repeat(70).padEnd(72)}00000110\n; READ (0425B) A; WRITE A;`,
  ])("other text past column 72 is read", async (text) => {
    expect(await numbers(text)).toEqual([3]);
  });

  test("a tape's corrections are made, a form feed is a blank, and // ends the file", async () => {
    expect(await numbers("A = 9;\f\n\fA = A + 17\x02\x025;\nA = 0;\fWRITE A;")).toEqual([14]);
    expect(messages("A = (\fEND")).toEqual(["warning"]);
    expect([messages("END\n//\n"), messages("END\n//\n1 2 3\n")]).toEqual([[], ["warning"]]);
  });

  test("noise words and remarks are skipped wherever they stand", async () => {
    expect(
      await numbers(
        "NOISE TO, THE; NOISE TO, OHMS; THE R = 5 OHMS * REM TWICE; 2; GOTO THE L; L: WRITE R REM SENDER;",
      ),
    ).toEqual([10]);
  });
});

describe("test words", () => {
  const testWords = (text) =>
    listing(compile(`${text} END`), "object").flatMap(
      (line) => / ([0-3]\d{7}) {2}[DMFSRN]/.exec(line)?.[1] ?? [],
    );

  test.each([
    ["SET D 101;", ["22000005"]],
    ["SET M [16] 1; SET S [240] 1; SET R 0 1;", ["24100001", "31740000", "34000002"]],
    ["SET F (16:1), [16] 0, 1;", ["06077777", "26100001", "26100000", "20000000"]],
    ["SET D (30:0); SET D * [15] 00;", ["02000000", "22100000"]],
  ])("%s", (text, words) => expect(testWords(text)).toEqual(words));

  test("origins and replicators say what the plain digits say", () => {
    expect(testWords("SET F (2:1) (4:0 (3:1)), [5] 0 [17] (2:0);")).toEqual(
      testWords("SET F 11 0111 0111 0111 0111, 11 0101 0111 0111 0100;"),
    );
  });
});

describe("INSERT", () => {
  const files = {
    DOUBLE: "REM TWICE;\nA = 2*A;",
    OUTER: "INSERT DOUBLE; INSERT DOUBLE",
    SELF: "INSERT SELF;",
    CUT: "IF A THEN BEGIN",
    BAD: "\nA = (;",
    BIN: diskFile("data", new Uint8Array(3)),
  };

  test("gives the code of the text in its place, by the first six characters of the name", () => {
    const inserted = compile("IF A THEN BEGIN INSERT DOUBLEIT END ELSE INSERT OUTER; END", files);
    expect(inserted.diagnostics).toEqual([]);
    expect(inserted.program.words).toEqual(
      compile("IF A THEN A = 2*A ELSE BEGIN A = 2*A; A = 2*A END; END").program.words,
    );
  });

  test.each([
    ["SELF", "WORK FULL"],
    ["CUT", "END OF FILE INPUT"],
    ["BIN", "FILE TYPE ERROR"],
  ])("of %s gives %s", (name, message) => {
    expect(messages(`INSERT ${name}; END END`, files)[0]).toBe(message);
  });

  test("an error is placed in the inserted file", () => {
    expect(compile("INSERT BAD; END", files).diagnostics).toMatchObject([
      { file: "BAD", line: 2, column: 6 },
    ]);
  });

  test("files that multiply are refused", () => {
    const levels = Object.fromEntries(
      Array.from({ length: 12 }, (_, n) => [
        `F${n}`,
        `REM ${"X".repeat(9000)}; ${`INSERT F${n + 1};`.repeat(9)}`,
      ]),
    );
    expect(messages("INSERT F0; END", { ...levels, F12: "" })).toEqual(["PROGRAM TOO BIG"]);
  });
});
