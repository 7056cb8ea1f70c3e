/** Every parameter of a `.model` card is used, or known to change no reading, or else warned of. */

/** SPICE's default, and the range accepted. For a knee current, an Early voltage or BV, 0 stands for infinity. */
export type Parameter = readonly [initial: number, least: number, most: number];

export interface ModelTable {
  readonly used: Readonly<Record<string, Parameter>>;
  /** These bear only on switching, noise, heat, or the charge of a junction that is biased. */
  readonly idle: RegExp;
  readonly spellings: Readonly<Record<string, string>>;
}

/** A default that follows from other parameters. */
export const UNSET = -1;

const OHMS: Parameter = [0, 0, 1e15];
const FARADS: Parameter = [0, 0, 1];
const AMPS: Parameter = [0, 0, 1e30];
const VOLTS: Parameter = [0, 0, 1e30];
const emission = (initial: number): Parameter => [initial, 0.001, 1000];
const saturation = (initial: number): Parameter => [initial, 1e-200, 100];
const unbounded = (initial: number): Parameter => [initial, -1e30, 1e30];

const WARMTH = { TNOM: [27, -200, 500], EG: unbounded(1.11), XTI: unbounded(3) } as const;

/** Ratings and catalogue notes, noise, and temperature coefficients. */
export const ALWAYS_IDLE =
  /^(MFG|TYPE|PN|VPK|IPK|IAVE|IRMS|DISS|VCEO|ICRATING|VDS|QG|\w+_MAX|[AKE]F|FFE|FC|FCS|T_\w+|T[A-Z]+[12]|TLEVC?|RTH\w*|CTH\w*)$/;

const DIODE: ModelTable = {
  used: {
    ...{ IS: saturation(1e-14), N: emission(1), RS: OHMS, CJO: FARADS, IKF: AMPS, ...WARMTH },
    ...{ ISR: AMPS, NR: emission(1), VJ: [1, 0, 1000], M: unbounded(0.5) },
    ...{ BV: VOLTS, IBV: [1e-3, 0, 1e6], NBV: emission(UNSET), IKR: AMPS },
    ...{ RON: [UNSET, 0, 1e15], ROFF: [UNSET, 0, 1e30], VFWD: unbounded(UNSET), EPSILON: VOLTS },
    ...{ VREV: VOLTS, RREV: [UNSET, 0, 1e15] },
  },
  idle: /^(TT|LEVEL|TRS|TIKF|TCV|TPB|TPHP|CTA|CTP|CJP|CJSW|PHP|MJSW|JSW|ISW|NS|NBVL|VP)$/,
  spellings: { CJ0: "CJO", CJ: "CJO", JS: "IS", IK: "IKF", PB: "VJ", MJ: "M", IB: "IBV", VB: "BV" },
};

const BIPOLAR: ModelTable = {
  used: {
    ...{
      IS: saturation(1e-16),
      BF: [100, 1e-9, 1e12],
      BR: [1, 1e-9, 1e12],
      NF: emission(1),
      NR: emission(1),
    },
    ...{ VAF: VOLTS, VAR: VOLTS, IKF: AMPS, IKR: AMPS, NK: [0.5, 0, 10] },
    ...{ ISE: AMPS, NE: emission(1.5), ISC: AMPS, NC: emission(2) },
    ...{ RB: OHMS, RBM: [UNSET, 0, 1e15], IRB: AMPS, RC: OHMS, RE: OHMS },
    ...{ CJE: FARADS, CJC: FARADS, XTB: unbounded(0), ...WARMTH },
  },
  idle: /^([XVIP]?TF|TR|[VM]J[ECS]|[PM][ECS]|XCJC2?|NS|SUBS|QCO|GAMMA|VO|CN|D|VG|QUASIMOD|TRB|TRC|TRE)$/,
  spellings: { VA: "VAF", VB: "VAR", IK: "IKF", NKF: "NK", PT: "XTI", TB: "XTB" },
};

const CHANNEL = {
  LAMBDA: unbounded(0),
  RD: OHMS,
  RS: OHMS,
  IS: [1e-14, 0, 100],
  N: emission(1),
  ...WARMTH,
} as const;

const MOSFET: ModelTable = {
  used: {
    ...{
      VTO: unbounded(0),
      KP: [UNSET, 0, 1e9],
      W: [1e-4, 1e-12, 1e6],
      L: [1e-4, 1e-12, 1e6],
      LD: unbounded(0),
      ...CHANNEL,
    },
    ...{ UO: [600, 0, 1e9], TOX: [0, 0, 1], THETA: unbounded(0), GAMMA: unbounded(0), RDS: OHMS },
    ...{ CBD: FARADS, CBS: FARADS, CGSO: FARADS, CGDO: FARADS },
  },
  idle: /^(PB|PBSW|MJ|MJSW|TT|PHI|RG|VERSION)$/,
  spellings: { VT0: "VTO", VTH0: "VTO", U0: "UO" },
};

const POWER_MOSFET: ModelTable = {
  used: {
    ...{
      VTO: unbounded(0),
      KP: [1, 0, 1e9],
      THETA: unbounded(0),
      MTRIODE: [1, 0.001, 1000],
      KSUBTHRES: VOLTS,
      ...CHANNEL,
    },
    ...{ RB: OHMS, RDS: OHMS, BV: VOLTS, IBV: [1e-10, 0, 1e6], NBV: emission(UNSET) },
    ...{ CJO: FARADS, CGS: FARADS, CGDMIN: FARADS, CGDMAX: FARADS },
  },
  idle: /^(RG|RON|A|M|VJ|TT|PHI|[NP]CHAN|BEX|MU|TCVTH|VTOTC|TEXP[01])$/,
  spellings: { VT0: "VTO", VTH: "VTO", CJ0: "CJO" },
};

const JFET: ModelTable = {
  used: {
    VTO: unbounded(-2),
    BETA: [1e-4, 0, 1e9],
    CGS: FARADS,
    CGD: FARADS,
    ISR: AMPS,
    NR: emission(2),
    ...CHANNEL,
  },
  idle: /^(PB|MJ?|BETATCE|VTOTC|ALPHA|VK|TCV|BEX|NLEV|GDSNOI)$/,
  spellings: { VT0: "VTO" },
};

export const MODEL_TABLES: Readonly<Record<string, ModelTable>> = {
  ...{ D: DIODE, NPN: BIPOLAR, PNP: BIPOLAR, NJF: JFET, PJF: JFET },
  ...{ NMOS: MOSFET, PMOS: MOSFET, NVDMOS: POWER_MOSFET, PVDMOS: POWER_MOSFET },
};
