/** A netlist with a motherboard's mix of parts: three nails for every four, and all joined by a few crowded rails. */

const RAILS = ["+12V", "+5V", "+3V3", "+1V8", "VCORE"];

/** Each is the cards of one small circuit, numbered n. `bus` is a net of the circuit before it. */
const CIRCUITS: readonly ((n: number, rail: string, bus: string) => string[])[] = [
  (n, rail) => [`RU${n} ${rail} S${n} 8.2k`, `RS${n} S${n} T${n} 33`],
  (n) => [`RS${n} S${n} T${n} 22`, `RL${n} T${n} V${n} 0`, `CA${n} V${n} X${n} 100n`],
  (n, rail, bus) => [`RB${n} ${bus} B${n} 4.7k`, `Q${n} S${n} B${n} 0 SMALL`, `RC${n} ${rail} S${n} 1k`],
  (n, rail) => [`RT${n} ${rail} S${n} 10k tol=1`, `RD${n} S${n} 0 3.3k tol=1`, `CD${n} ${rail} 0 100n`],
  (n, rail) => [`L${n} ${rail} S${n} 10u`, `RF${n} S${n} T${n} 47`, `CF${n} T${n} 0 1u`],
  (n, rail, bus) => [`M${n} S${n} ${bus} 0 FET`, `D${n} T${n} S${n} SIGNAL`, `RP${n} ${rail} T${n} 330`],
  (n, _, bus) => [`RX${n} ${bus} S${n} 1k`, `RY${n} S${n} T${n} 2.2k`, `RZ${n} T${n} ${bus} 4.7k`],
  (n) => [`RS${n} S${n} T${n} 33`, `CT${n} T${n} 0 22p`],
];

export function motherboard(parts: number): string {
  const cards: string[] = [];
  for (let n = 0; cards.length < parts; n++)
    cards.push(...CIRCUITS[n % CIRCUITS.length](n, RAILS[n % RAILS.length], `S${n - 1}`));
  return [
    "A motherboard",
    ...cards.slice(0, parts),
    ".model SMALL NPN(IS=10f BF=200 VAF=80 IKF=0.1 RB=15 RC=1 CJE=8p CJC=4p)",
    ".model SIGNAL D(IS=2n N=1.8 RS=0.6 CJO=4p BV=100)",
    ".model FET VDMOS(VTO=1.8 KP=0.3 RD=1 RS=0.4 IS=2p CGS=25p CJO=20p)",
    "",
  ].join("\n");
}
