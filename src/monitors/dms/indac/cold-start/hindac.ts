/** HINDAC (2.2): the tape that the ten toggled words read, which leaves a RIM and a BIN loader in the top page. */
import { WORD } from "../../../../cpu/pdp8/state.ts";
import { LEADER } from "../../../../io/tape/bin-punch.ts";
import { assembled } from "../../tape-programs.ts";

/**
 * The toggled words make an instruction of each frame, with an address below 40, and store from 7 up until they
 * write over themselves at 27. This much reads whole words into 37 to 177, and then 0 to 7.
 */
const FIRST_STAGE = `
  *7
  READ,   RSF
          JMP .-1
          RRB RFC
          BSW
          RSF
          JMP .-1
          RRB RFC
  PUT,    DCA 37
          ISZ PUT
          JMP READ
          NOP; NOP; NOP; NOP; NOP; NOP
          JMP READ`;

const SECOND_STAGE = `
  *7
          JMP COPY
  *40
  COPY,   RSF
          JMP .-1
          RRB RFC
          BSW
          RSF
          JMP .-1
          RRB RFC
          DCA I PLACE
          ISZ PLACE
          JMP COPY
          RSF
          JMP .-1
          HLT
  PLACE,  7612`;

const LOADERS_ORIGIN = 0o7612;

/** Both read the high-speed reader. They keep clear of the Monitor Head and of the DF32's words, 7750 and 7751. */
const LOADERS = `
  *7612
  FRAME,  0               /OR THE NEXT FRAME INTO AC
          RFC
          RSF
          JMP .-1
          RRB
          JMP I FRAME
  NEXT,   0               /SKIP IF A WORD OR AN ORIGIN BEGINS, AND NOT AT LEADER
  AGAIN,  JMS FRAME
          DCA CHAR
          TAD CHAR
          TAD M377
          SNA CLA
          JMP RUBOUT
          TAD CHAR
          TAD M200
          SPA
          ISZ NEXT
          SPA SNA CLA
          JMP I NEXT
          TAD CHAR        /A FIELD SETTING
          AND C70
          TAD KCDF
          DCA SETDF
          JMP AGAIN
  RUBOUT, JMS FRAME
          TAD M377
          SZA CLA
          JMP RUBOUT
          JMP AGAIN
  BIN,    CLA
          RDF
          TAD KCDF
          DCA SETDF
          DCA SUM
          JMS NEXT
          JMP .-1
  PAIR,   TAD CHAR
          DCA FIRST
  SETDF,  CDF
          JMS FRAME
          DCA SECOND
          TAD FIRST
          AND C77
          BSW
          TAD SECOND
          DCA VALUE
          JMS NEXT
          JMP DONE
          TAD FIRST
          TAD SECOND
          TAD SUM
          DCA SUM
          TAD FIRST
          BSW
          RAR             /THE LINK IS SET FOR AN ORIGIN
          CLA
          TAD VALUE
          SNL
          JMP STORE
          DCA PLACE
          JMP PAIR
  STORE,  DCA I PLACE
          ISZ PLACE
          JMP PAIR
          JMP PAIR
  DONE,   TAD VALUE       /THE LAST WORD IS THE CHECKSUM
          CIA
          TAD SUM
          HLT
          JMP BIN
  M377,   -377
  M200,   -200
  C70,    70
  C77,    77
  KCDF,   CDF
  CHAR,   0
  FIRST,  0
  SECOND, 0
  VALUE,  0
  SUM,    0
  PLACE,  0
  *7756
  RIM,    CLA
          JMS FRAME
          CLL RTL
          RTL
          SPA             /LEADER
          JMP RIM
          RTL
          JMS FRAME
          SNL
          DCA I PLACE
          DCA PLACE
          JMP RIM
  *7777
          JMP BIN`;

function imageOf(text: string): Uint16Array {
  const image = new Uint16Array(WORD + 1);
  for (const { address, value } of assembled(text).words) image[address] = value;
  return image;
}

export function hindacTape(): Uint8Array {
  const first = [...imageOf(FIRST_STAGE).subarray(0o7, 0o30)];
  const second = imageOf(SECOND_STAGE);
  const words = [
    ...second.subarray(0o37, 0o200),
    ...second.subarray(0, 0o10),
    ...imageOf(LOADERS).subarray(LOADERS_ORIGIN),
  ];
  return Uint8Array.from([
    ...new Array(64).fill(0),
    // Three rotations put two bits of the operation code on top, and leave its third in the link for the next frame.
    ...first.map(
      (word, at) => ((word & 0o37) << 3) | ((((first[at + 1] ?? 0) >> 9) & 1) << 2) | (word >> 10),
    ),
    ...words.flatMap((word) => [word >> 6, word & 0o77]),
    ...new Array(64).fill(LEADER),
  ]);
}
