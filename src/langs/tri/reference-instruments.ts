/** `help WORD` for the GPIB and RS-232 routines, and their predefined constants. */
import type { WordEntry } from "../../core/language.ts";
import { entriesOf } from "../../core/reference-text.ts";
import { TIMEOUT_CODES } from "../../io/instruments/gpib.ts";

const TIMEOUTS = TIMEOUT_CODES.map(({ name }) => name).filter((name) => name !== "T1S");

const GPIB = `
IBFIND | [status=] IBFIND(NAME='GPIB0', HANDLE=variable);
Gets a handle for the GPIB board itself; as with every GPIB routine, a status above 0 is success.
IF IBFIND(NAME='GPIB0',HANDLE=N)<=0 THEN FLAGTESTFAIL;

IBDEV | [status=] IBDEV(BOARD=0, PAD=address, [SAD=n,] [TIMEOUT=limit,] HANDLE=variable);
Gets a handle for an instrument: the multimeter is at address 5, and the power supply at 6.
IBDEV(BOARD=0,PAD=5,HANDLE=METER);

T1S ${TIMEOUTS.join(" ")} | IBDEV(..., TIMEOUT=T1S, ...)
Time limits for an instrument, by ones and threes from T10US to T1000S; TNONE is no limit, and T10S the default.
IBDEV(BOARD=0,PAD=5,TIMEOUT=T1S,HANDLE=METER);

IBONL | [status=] IBONL(HANDLE=handle, ONLINE=0 or 1);
Takes a board or an instrument off line, or puts it back with its usual settings.
IBDEV(BOARD=0,PAD=5,HANDLE=METER);
IBONL(HANDLE=METER,ONLINE=0);

IBWRT | [status=] IBWRT(HANDLE=handle, DATA=string, NWRITE=count [, NWRITTEN=variable]);
Sends that many bytes of a command to an instrument.
S='MEAS:VOLT:DC?';
IBWRT(HANDLE=METER,DATA=S,NWRITE=STRLEN(S));

IBRD | [status=] IBRD(HANDLE=handle, NTOREAD=count, DATA=array [, NREAD=variable]);
Reads up to that many bytes of an instrument's answer, and times out if nothing was asked.
IBWRT(HANDLE=METER,DATA='*IDN?',NWRITE=5);
IBRD(HANDLE=METER,NTOREAD=80,DATA=S);

IBSTA | IBSTA(STATUS=status, MESSAGE=array);
Puts a GPIB routine's status into words.
N=IBFIND(NAME='GPIB9',HANDLE=I);
IBSTA(STATUS=N,MESSAGE=S);`;

const SERIAL = `
OPENCOM | [status=] OPENCOM(PORT=n [, NAME='COM'] [, BAUD=9600] [, PARITY=NONE] [, NDATA=7] [, NSTOP=1]);
Opens a serial port, of which COM1 has a loopback plug; as with every RS-232 routine, a status below 0 is an error.
OPENCOM(PORT=1,BAUD=19200,NDATA=8);

NONE ODD EVEN MARK SPACE | OPENCOM(..., PARITY=NONE, ...)
The kinds of parity bit that a serial port can add to each character.
OPENCOM(PORT=1,PARITY=NONE);

CLOSECOM | [status=] CLOSECOM(PORT=n);
Closes a serial port.
OPENCOM(PORT=1);
CLOSECOM(PORT=1);

COMWRT | [status=] COMWRT(PORT=n, DATA=string, NWRITE=count);
Queues that many bytes for sending on an open port, and returns how many it queued.
OPENCOM(PORT=1);
N=COMWRT(PORT=1,DATA='PING',NWRITE=4);

COMRD | [status=] COMRD(PORT=n, NTOREAD=count, [TERM=byte,] DATA=array);
Reads from an open port until the count, the TERM byte or the timeout, and returns how many bytes it stored.
OPENCOM(PORT=1);
COMWRT(PORT=1,DATA='OK;',NWRITE=3);
N=COMRD(PORT=1,NTOREAD=80,TERM=';',DATA=S);   // 2

SETCOM | [status=] SETCOM(PORT=n [, TIMEOUT=seconds] [, XMODE=mode] [, HWHANDSHAKE=mode]);
Changes an open port's timeout, which is 5 seconds at first, and its handshaking.
OPENCOM(PORT=1);
SETCOM(PORT=1,TIMEOUT=0.5);

XON XOFF | SETCOM(..., XMODE=XON, ...)
Turn on and off a port's heed of the XON and XOFF characters.
SETCOM(PORT=1,XMODE=XON);

CTS_RTS CTS_RTSDTR OFF | SETCOM(..., HWHANDSHAKE=CTS_RTS)
Hardware handshaking: by CTS and RTS, by those and DTR, or none.
SETCOM(PORT=1,HWHANDSHAKE=CTS_RTS);

COMSTA | COMSTA(STATUS=status, MESSAGE=array);
Puts an RS-232 routine's status into words.
N=OPENCOM(PORT=9);
COMSTA(STATUS=N,MESSAGE=S);`;

export const INSTRUMENT_ENTRIES: readonly WordEntry[] = [
  ...entriesOf("GPIB Statements", GPIB),
  ...entriesOf("RS-232 Statements", SERIAL),
];
