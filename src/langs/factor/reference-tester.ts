/** `help WORD` for section XI. Each paragraph begins with its section. */
export const TESTER = `
11.2 SET | SET D|M|S|R|F|S0|S1|DELAY|CLAMP|LOGIC|PMU|CLOCK ...
Loads a pattern, a comparator's level or a setting; each of the second words has its own help.
SET D 110; SET S1 2.4;

11.2 FORCE | FORCE VF1|IF1|E0|E1|VOLTAGE|CURRENT|PMU|STROBE|CLOCK|RESET|DELAY|WAIT ...
Applies a level, or makes something happen now; each of the second words has its own help.
FORCE VF1 5; FORCE WAIT;

11.2 ENABLE DISABLE | ENABLE|DISABLE DCT0|TRIP1|VHI|LATCHES|COMPARATORS|RELAY ...
Turn a limit or a mode on and off; each of the second words has its own help.
ENABLE LATCHES; DISABLE LATCHES;

11.1.4 RNG0 RNG1 RNG2 RNG3 AUTO | , RNG0|RNG1|RNG2|RNG3
Picks a range of 1,023 steps: 1, 10 or 41 V from RNG1 up, and for the PMU 1 uA, 102 uA, 10 mA or 102 mA.
FORCE CURRENT 50E-6, RNG1;

11.2.1 DELAY DC | SET DELAY seconds [, DC]  or  FORCE DELAY
Puts the strobe that much later than its usual 0.7 us; with DC, sets the wait that FORCE DELAY and the PMU take.
SET DELAY 2E-6;
SET DELAY 0.01, DC; FORCE DELAY;

11.2.2 CLAMP POS SYM | SET CLAMP [POS|NEG|SYM] volts
Keeps the PMU's voltage within the next clamp level up, on one side of 0 or on both.
SET CLAMP POS 6;

11.2.3 ILO IHI VLO VHI | ENABLE ILO|VLO [LT] number  or  ENABLE IHI|VHI [GT] number
Makes it a terminal error for the program to force a current or a voltage past the limit.
ENABLE VHI GT 5.5; ENABLE VLO LT 0;

11.2.4 ON DCT FCT TRIP | ON DCT|FCT|TRIP, label
Says where to go when a measurement, a pattern or a supply fails; the label is in the outermost block.
ON FCT, BAD;
BAD: WRITE 'DONE';

11.2.5 SOCKET ID | SOCKET ID number
Stops with terminal error 25 unless the load board has this number.
SOCKET ID 0;

11.3.1 VF1 VF2 VF3 | FORCE VF1|VF2|VF3 volts [, RNG2|RNG3]
Connects a supply, which lets go above 150 mA, or 1.5 A with its trip in RNG3; VF1 feeds the chip.
FORCE VF1 5, RNG2;

11.3.2 IF1 IF2 IF3 | FORCE IF1|IF2|IF3 amps [, RNG2|RNG3]
Makes a supply force a current, once its ENABLE TRIPV has been given.
ENABLE TRIPV1 GT 7; FORCE IF1 0, RNG2;

11.3.3 TRIP1 TRIP2 TRIP3 TRIPS | ENABLE TRIP1|TRIP2|TRIP3 GT|LT amps [, RNG2|RNG3]  or  DISABLE TRIPS
Fails the device whenever that supply's current is past the level.
ENABLE TRIP1 GT 0.03, RNG2; FORCE VF1 5;
DISABLE TRIPS;

11.3.4 TRIPV1 TRIPV2 TRIPV3 | ENABLE TRIPV1|TRIPV2|TRIPV3 GT|LT volts [, RNG2|RNG3]
Turns a supply to forcing current, and fails the device whenever its voltage is past the level.
ENABLE TRIPV2 GT 6, RNG2;

11.3.5 XCON | XCON VF1|VF2|VF3
Takes a supply to 0, disconnects it and ends its trip.
FORCE VF1 5; XCON VF1;

11.4 LOGIC | SET LOGIC POS|NEG
Says whether a 1 must be above S1 and a 0 below S0, or the other way round.
SET LOGIC NEG;

11.4.1 E0 E1 EA0 EA1 | FORCE E0|E1|EA0|EA1 volts [, RNG2|RNG3]
Sets what the drivers give for 0 and 1; the pins that SET S names use EA0 and EA1.
FORCE E1 2.4; FORCE E0 0.4;

11.4.1 EB0 EB1 EC0 EC1 | FORCE EB0|EB1|EC0|EC1 volts [, RNG2|RNG3]
Sets a bias supply, which goes to the board's node of that name.
FORCE EB1 2.5;

11.4.2 S0 S1 | SET S0|S1 volts [, RNG2|RNG3]
Sets the levels that an expected 0 must be below and an expected 1 above.
SET S1 2.4; SET S0 0.4;

11.4.4 D | SET D [*] pattern
Connects a driver to each pin that has a 1; [n] moves to pin n, and (n:bits) repeats.
SET D 110 110 [9] (2:110);

11.4.5 F | SET F [*] pattern, ...
Runs one test a pattern, with the levels to drive and to expect; in a loop or a subprogram, write the *.
SET F 001, 011, 101, 110;

11.4.6 M | SET M [*] pattern
Compares each pin that has a 1, at every strobe.
SET M 001 001;

11.4.7 S | SET S [*] pattern
Drives each pin that has a 1 from EA0 and EA1.
SET S [5] 1;

11.4.8 R | SET R [*] pattern
Closes the utility relay of each pin that has a 1, which pulls it toward VF2 with up to 2 mA.
FORCE VF2 5; SET R 001;

11.4.10 LATCHES | ENABLE|DISABLE LATCHES
Makes the C register keep every pin that has failed, not only those of the last test.
ENABLE LATCHES;

11.4.11 COMPARATORS | ENABLE|DISABLE COMPARATORS
Says whether each pattern is strobed; disable them while a device is brought to a known state.
DISABLE COMPARATORS; SET F 10, 01; ENABLE COMPARATORS;

11.4.12 STROBE | ENABLE STROBE bbbb  or  FORCE STROBE
Strobes only the patterns that have a 1 on one of these of pins 1 to 4; or strobes once, now.
ENABLE STROBE 0100; FORCE STROBE;

11.5.1 PMU SENSE FORCEV FORCEI | SET PMU SENSE|FORCEV|FORCEI, range|AUTO  or  FORCE PMU value [, HOLD]
Presets the measuring range, or the mode and range in which FORCE PMU then forces.
SET PMU FORCEV, RNG2; FORCE PMU 2.4;

11.5.2 VOLTAGE CURRENT HOLD | FORCE VOLTAGE|CURRENT value [, range] [, HOLD]
Makes the PMU force one and sense the other; HOLD keeps the value back until the next SET F.
FORCE VOLTAGE 0.4, RNG1;

11.5.4 CPMU XPMU | CPMU PIN number  or  XPMU PIN
Connect the PMU to a pin, in place of its driver, and take it off.
CPMU PIN 3; XPMU PIN;

11.5.5 MEASURE VALUE LOG | MEASURE VALUE [, LOG]
Puts the PMU's reading in the variable VALUE and checks the DC limits; LOG marks it for the datalog.
FORCE VOLTAGE 0.4; CPMU PIN 1;
MEASURE VALUE, LOG; WRITE VALUE;

11.5.5 NODE | MEASURE NODE number [, LOG]
Measures inside the tester: 214B to 216B are the supplies' voltages, and 217B to 221B their currents.
FORCE VF1 5; MEASURE NODE 217B; WRITE VALUE;

11.5.6 PIN | MEASURE PIN
Checks the PMU's reading against the DC limits, and leaves VALUE alone.
ENABLE DCT1 GT 1; MEASURE PIN;

11.5.8 DCT0 DCT1 | ENABLE DCT0|DCT1 GT|LT value  or  DISABLE DCT0|DCT1
Fails each later measurement that is past the value; the two together make a window.
ENABLE DCT0 LT 2.4; ENABLE DCT1 GT 5;

11.5.9 RELAY | ENABLE|DISABLE RELAY
Says whether a pin's driver stays on while the PMU is connected there.
ENABLE RELAY; CPMU PIN 2; DISABLE RELAY;

11.6 CLOCK | ENABLE CLOCK bbbb  or  SET CLOCK count  or  FORCE CLOCK
Names clock pins among 1 to 4, sets their pulses for each pattern in which they are 1, or pulses them now.
ENABLE CLOCK 0100; SET CLOCK 3; SET F 01;

11.7.1 RESET | FORCE RESET
Clears the tester's registers, which the compiler does not know: use SET F * afterwards.
FORCE RESET; SET F * 000;

11.7.3 WAIT | FORCE WAIT
Waits until the tester has settled, and so for any trip that is to come.
FORCE VF1 5; FORCE WAIT;

11.8 EIR | WRITE (EIR) value  or  READ (EIR) variable
Reaches the external interface register, whose bits 0 to 9 are the program's, as for a bin number.
WRITE (EIR) 3;

11.9 ACCESS | ENABLE ACCESS
Takes the time of one disc access.
ENABLE ACCESS;
`;
