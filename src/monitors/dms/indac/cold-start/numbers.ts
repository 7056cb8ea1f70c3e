/** The numbers by which tapes start their programs. Users may have copies of the tapes, so none ever changes. */
export const PROGRAM_NUMBERS = {
  MSUP: 1,
  "MSUP LOAD": 2,
  "MSUP VERIFY": 3,
  MAKE: 4,
  COMP1: 5,
  COMP2: 6,
  COMP3: 7,
  COMP4: 8,
  GENDAC: 9,
  ESUP: 10,
} as const;
