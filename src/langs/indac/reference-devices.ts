/** The help for INDAC's input and output, by the manual's section. */
export const DEVICE_PARAGRAPHS: Readonly<Record<string, string>> = {
  "3.3": `
GET | GET (device[,#control]) list
Reads a device into variables, whole arrays, or windows such as IV(3)*2.
GET (CLOCK) IHOUR,IMINUTE,ISECOND

SEND | SEND (device[,#control][,#format]) [list]
Sends variables or a message to a device; with no format, numbers print in exponential form.
#5 .FORMAT ("COUNT",R5.0)
SEND (TTY,#5) ICOUNT

CLOCK | GET (CLOCK) hours,minutes,seconds
The time of day, which starts at 00:00:00 until the Command Decoder sets it.
.STORAGE ITIME(1,3)
GET (CLOCK) ITIME

PTP | SEND (PTP,#format) list
The high-speed punch, which takes messages as a Teletype does; 'attach ptp' gives it a tape.
SEND (PTP) LEVEL`,
  "3.4.1": `
DAC | SEND (DAC) list
Digital-to-analog outputs, an integer to each declared channel.
.EQUIPMENT
^*DAC
^CHAN (3) ISPEED
SEND (DAC) ISPEED`,
  "3.4.2": `
ADC AREF | GET (ADC[,#control]) list
Analog inputs as counts; a control line gives a gain such as X100, a conversion (DO name), or the reference (DO AREF).
.EQUIPMENT
^*ADC
^CHAN (0,3) ICOUNTS
^#5 X100
GET (ADC,#5) ICOUNTS`,
  "3.4.3": `
AF04 | GET (AF04,#control) list
The digital voltmeter, which gives reals; a control line names its function, range and resolution.
.EQUIPMENT
^*AF04
^CHAN (2) VOLTS
^#5 DC,10V,.01
GET (AF04,#5) VOLTS`,
  "3.4.4": `
UDCE | GET (UDCE) list, or SEND (UDCE) list
Digital inputs and outputs, twelve lines to each declared channel.
.EQUIPMENT
^*UDCE
^CHAN (7) IRELAYS
SEND (UDCE) IRELAYS`,
  "3.4.5": `
FILE | GET (FILE,#control) record,list, or SEND the same
Records of up to 128 words on the disk, in the part that the control line numbers: 1, 2 or 3.
.EQUIPMENT
^*FILE
^#5 1
SEND (FILE,#5) IRECORD,LEVEL`,
  "3.4.6": `
EQUIPMENT .EQUIPMENT CHAN | .EQUIPMENT, then lines ^*device, ^CHAN (first[,last]) name, and ^#tag controls
Comes first in a job, and gives devices their channels' variables and their control lines.
.EQUIPMENT
^*UDCE
^CHAN (8,11) IDOORS`,
  "3.6.2.6": `
STATUS | GET (STATUS) i
Why the SNAP runs: the number of its timer or interrupting device, or 0; after a console's SEND or GET, 1 if it failed.
GET (STATUS) IWHY`,
  "3.7.2": `
UDCP INITIALIZE IDENTIFY TRANSFER | GET or SEND (UDCP[,#control]) points,list
Digital channels picked by a table of points; its three controls set up, find and read contact interrupts.
.EQUIPMENT
^*UDCP
^#5 IDENTIFY
GET (UDCP,#5) IKIND`,
  "3.8": `
TTY TTY2 TTY3 TTY4 COMMAND CANCEL | SEND (TTY[,#control][,#format]) list, or GET (TTY) list
A console: GET waits for a line, a character to a word; COMMAND permits the Command Decoder, and CANCEL ends a question.
#5 .FORMAT ("GO ON? ",?)
SEND (TTY,#5)
GET (TTY) IKEY`,
  "7.2.3": `
KEYS | GET (KEYS) i
The switch register of the front panel.
GET (KEYS) ISWITCHES`,
};
