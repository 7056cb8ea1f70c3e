import { spawnSync } from "node:child_process";
import { beforeEach, expect, test } from "vitest";
import { Fixture } from "./fixture.ts";

const isAbsent = spawnSync("ngspice", ["--version"]).error !== undefined;
beforeEach(({ skip }) => skip(isAbsent, "ngspice is not installed"));

/** The values of some expressions after an analysis. */
function ngspice(cards, analysis, expressions) {
  const prints = expressions.map((expression, at) => `let out${at} = ${expression}\nprint out${at}`);
  const control = [
    ".options reltol=1e-6 gmin=1e-15",
    ".control",
    "set numdgt=10",
    analysis,
    ...prints,
    ".endc",
    ".end",
  ];
  const input = ["title", ...cards, ...control, ""].join("\n");
  const { stdout } = spawnSync("ngspice", ["-b", "-n"], { input, encoding: "utf8", timeout: 20_000 });
  const values = [...stdout.matchAll(/^out\d+ = (\S+)/gm)].map((match) => Number(match[1]));
  expect(values, stdout).toHaveLength(expressions.length);
  return values;
}

const near = (value, wanted) =>
  expect(Math.abs(value / wanted - 1), `${value} against ${wanted}`).toBeLessThan(1e-3);

/** A ring of resistors with chords of every kind. Each coil has its winding, so that none make a loop. */
function tangle(nails, chords) {
  let seed = nails;
  const next = (below) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % below;
  };
  const cards = Array.from(
    { length: nails },
    (_, at) => `RR${at} ${at + 1} ${((at + 1) % nails) + 1} ${100 + next(9000)}`,
  );
  for (let at = 0; at < chords; at++) {
    const [one, other, size] = [1 + next(nails), next(nails + 1), 1 + next(99)];
    const kinds = [
      [`R${at} ${one} ${other} ${size}k`],
      [`C${at} ${one} ${other} ${size}n`],
      [`L${at} ${one} w${at} ${size}m`, `RW${at} w${at} ${other} ${size}`],
    ];
    cards.push(...kinds[next(3)]);
  }
  return cards;
}

const ladder = (rungs) =>
  Array.from({ length: rungs }, (_, at) => [
    `RS${at} ${at + 1} ${at + 2} 100`,
    `RP${at} ${at + 2} 0 470k`,
    `CP${at} ${at + 2} 0 1n`,
  ]).flat();

const BRIDGE = [
  "R1 1 3 1k",
  "R2 3 2 2.2k",
  "R3 1 4 3.3k",
  "C4 4 2 47n",
  "L5 3 4 10m",
  "R6 4 5 10k",
  "R7 5 2 680",
];

test.each([
  ["a bridge", BRIDGE, 1, 2, []],
  ["a guarded bridge", BRIDGE, 1, 2, [5]],
  ["a ladder", ladder(60), 1, 61, []],
  ["a small tangle", tangle(12, 20), 1, 7, [3]],
  ["a large tangle", tangle(150, 450), 10, 90, [3, 40, 77]],
])("%s agrees at DC and AC", (_, cards, high, low, guards) => {
  const board = new Fixture(cards);
  const tester = [
    `VH ${high} 0 DC 1 AC 1`,
    `VL ${low} 0 0`,
    ...guards.map((nail) => `VG${nail} ${nail} 0 0`),
  ];
  near(1 / board.ohms(high, low, ...guards), ngspice([...cards, ...tester], "op", ["i(vl)"])[0]);
  const [re, im] = ngspice([...cards, ...tester], "ac lin 1 10k 10k", ["real(i(vl))", "imag(i(vl))"]);
  const ours = board.bench.measureAc({ high, low, guards, hertz: 10_000 });
  near(ours.re, re);
  near(ours.im, im);
});

const MODELS = [
  ".model SIGNAL D(IS=2n N=1.8 RS=0.6)",
  ".model ZENER D(IS=1p BV=6.2 IBV=5m RS=2)",
  ".model SMALL NPN(IS=10f BF=220 BR=4 VAF=80 IKF=0.2 ISE=20f NE=1.4 RB=15 RC=1 RE=0.3)",
  ".model MATE PNP(IS=5f BF=150 VAF=40 ISC=1p)",
];

test.each([
  [
    "a regulator",
    ["V1 1 0 12", "R1 1 2 680", "D1 0 2 ZENER", "Q1 1 2 3 SMALL", "R2 3 4 100", "D2 4 0 SIGNAL"],
  ],
  [
    "an amplifier with feedback",
    [
      "V1 1 0 9",
      "R1 1 2 4.7k",
      "Q1 2 3 4 SMALL",
      "R2 4 0 220",
      "Q2 5 2 6 MATE",
      "R3 1 6 100",
      "R4 5 0 1k",
      "R5 5 3 47k",
      "R6 1 3 470k",
    ],
  ],
  [
    "a saturated switch on stacked supplies",
    ["V1 1 2 3", "V2 2 0 2", "R1 2 3 1k", "Q1 4 3 0 SMALL", "R2 1 4 330"],
  ],
  ["a supply that is not grounded", ["V1 1 2 5", "R1 1 3 1k", "D1 3 0 SIGNAL", "R2 2 4 2k", "R3 4 0 1k"]],
])("%s has the same voltages", (_, cards) => {
  const { bench } = new Fixture([...cards, ...MODELS]);
  const wanted = ngspice([...cards, ...MODELS], "op", ["v(2)", "v(3)", "v(4)"]);
  for (const [at, volts] of wanted.entries()) near(bench.volts(at + 2), volts);
});

test("junctions measured in circuit agree", () => {
  const cards = ["Q1 1 2 3 SMALL", "R1 2 3 10k", "D1 3 1 SIGNAL", ...MODELS];
  const { bench } = new Fixture(cards);
  const saturated = bench.measureDc({
    high: 1,
    low: 3,
    guards: [],
    volts: 5,
    limit: 5e-3,
    bias: { nail: 2, volts: 1.5, ohms: 1e3 },
  });
  near(
    saturated.volts,
    ngspice([...cards, "I1 0 1 5m", "VL 3 0 0", "VB b 0 1.5", "RB b 2 1k"], "op", ["v(1)"])[0],
  );
  const forward = bench.measureDc({ high: 3, low: 1, guards: [], volts: 5, limit: 1e-3 });
  near(forward.volts, ngspice([...cards, "I1 0 3 1m", "VL 1 0 0"], "op", ["v(3)"])[0]);
});

test.each([
  ["D1 1 2 M", "D(IS=1n N=1.8 IKF=1m RS=2)"],
  ["D1 1 2 M area=3", "D(IS=700n N=1.05 ISR=400n NR=1.6 VJ=0.45 M=0.5 EG=0.69 XTI=2 TNOM=20)"],
  ["Q1 1 3 2 M", "NPN(IS=20f BF=200 BR=3 VAF=60 VAR=8 IKF=50m IKR=2m NK=0.7 ISC=1p RB=40 RC=1)"],
  ["Q1 1 3 2 M", "NPN(IS=20f BF=90 RB=300 RBM=20 IRB=100u ISE=1p XTB=1.5 TNOM=22)"],
  ["Q1 1 3 2 M", "NPN(IS=20f BF=90 RB=300 RBM=20 IKF=5m)"],
  ["M1 1 3 2 2 M W=2m L=2u", "NMOS(VTO=1.2 KP=50u LAMBDA=0.02 RD=2 RS=1)"],
  ["M1 1 3 2 M", "VDMOS(VTO=1.8 KP=0.3 MTRIODE=0.8 KSUBTHRES=0.1 THETA=0.1 RD=1 RS=0.5)"],
  ["J1 1 3 2 M", "NJF(VTO=-3 BETA=2m LAMBDA=0.01 RS=5)"],
])("%s of the model %s agrees", (card, model) => {
  const cards = [card, "R1 3 2 1meg", `.model M ${model}`];
  const bias = { nail: 3, volts: 3, ohms: 1e3 };
  const { volts } = new Fixture(cards).bench.measureDc({
    high: 1,
    low: 2,
    guards: [],
    volts: 5,
    limit: 5e-3,
    bias,
  });
  near(volts, ngspice([...cards, "I1 0 1 5m", "VL 2 0 0", "VB b 0 3", "RB b 3 1k"], "op", ["v(1)"])[0]);
});
