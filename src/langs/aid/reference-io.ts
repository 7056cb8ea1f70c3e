/** `help WORD` for the I/O statements of section 8 and the channel instructions of section 9. */
export const INPUT_OUTPUT = `
8.1 ADDRESSOFF ADDRESSON | ADDRESSOFF or ADDRESSON
Makes the reads and writes that follow use one byte of the buffer over and over, or step through it again.
10 DB TT,1,!5555
20 ADDRESSOFF
30 BSIO PP
40 WR 0,TT(0),256
50 ESIO

8.2 BSIO | BSIO XX[,copies]
Begins a channel program in a buffer; the instructions up to ESIO or RSIO are stored there, not done.
10 LET CHANNEL:=5
20 BSIO PP
30 CLEAR
40 RSIO

8.3 COPY | COPY XX[*copy]
Makes the copies of a channel program, or one of them, the same as its master again.
10 BSIO PP,2
20 IN H
30 ESIO
40 COPY PP*1

8.4 CPVA | CPVA XX(first)
Chooses seven words of a buffer, in which IN is to store its codes.
10 DB VV,7,0
20 CPVA VV(0)

8.5 ESIO | ESIO
Ends a channel program without running it.
10 BSIO PP
20 IDENT W
30 ESIO

8.6 HIOP | HIOP
Stops the channel program of the chosen device.
10 LET CHANNEL:=7
20 HIOP

8.7 INIT | INIT
Stops the chosen channel's programs, resets its registers and its bus, and clears its mask bit.
10 LET CHANNEL:=7
20 INIT

8.8 IOCL | IOCL
Does what INIT does, to every channel.
10 IOCL

8.9 ION IOFF | ION or IOFF
Lets the channels' interrupts be taken, or holds them back.
10 IOFF
20 DELAY 50
30 ION

8.10 LOCATE | LOCATE [(copy),]statement[(offset)],variable
Finds the subscript of the second word of a channel instruction, so that the program can patch it.
10 BSIO PP
20 CLEAR
30 ESIO
40 LOCATE 20,L
50 LET PP(L):=1

8.11 PROC | PROC [N]
Lets RSIO go on without waiting; PROC N waits for every channel program, and makes RSIO wait again.
10 PROC
20 PROC N

8.12 RDRT | RDRT word,variable
Reads a word, from 0 to 3, of the chosen device's DRT entry; word 3 is !8000 while its program runs.
10 LET CHANNEL:=5
20 RDRT 3,S

8.13 RIOC | RIOC register,variable[,command]
Reads one of the chosen channel's 16 registers.
10 LET CHANNEL:=7
20 RIOC 6,W

8.14 RMSK | RMSK variable
Reads the interrupt mask, which has a bit for each channel.
10 RMSK M
20 PRINT !M

8.15 ROCL | ROCL variable
Gives a word with a bit set for each channel that is present, from channel 0 on the left.
10 ROCL M
20 PRINT !M

8.16 RSIO | RSIO [XX[,copy][,statement]]
Ends the open channel program and runs it, or runs the one named; an error goes to the statement.
10 LET CHANNEL:=7
20 BSIO PP
30 IDENT W
40 RSIO

8.17 RSW | RSW variable
Reads the switch register, which holds a channel times 8, plus a device.
10 RSW W
20 PRINT W/8

8.18 SMSK | SMSK mask
Sets the interrupt mask, which has a bit for each channel, from channel 0 on the left.
10 SMSK !4400 .CHANNELS 1 AND 5

8.19 UPDATEOFF UPDATEON | UPDATEOFF or UPDATEON
Stops the reads and writes that follow from counting down their own words as they run, or lets them again.
10 UPDATEOFF

8.20 WIOC | WIOC register,value[,command]
Writes one of the chosen channel's 16 registers.
10 LET CHANNEL:=7
20 WIOC 6,!00FF

9.1 CHP | CHP command,...
Sends up to eight HP-IB commands, which clear devices or address them for the DMA instructions.
10 LET CHANNEL:=3
20 BSIO PP
30 CHP !3F,!24,4 .CLEAR DEVICE 4 ALONE
40 RSIO

9.2 CLEAR | CLEAR [byte]
Tells the device to clear itself.
10 LET CHANNEL:=7
20 BSIO PP
30 CLEAR
40 RSIO

9.3 DSJ | DSJ statement[*count],...[;variable]
Reads a byte from the device, and jumps to the first statement for 0, the second for 1, and so on.
10 LET CHANNEL:=5
20 BSIO PP
30 DSJ 40*3;D .THE DISC GIVES 0 FOR GOOD
40 RSIO

9.4 IDENT | IDENT variable
Asks the device what it is; the variable gets !FFFF if this never runs.
10 LET CHANNEL:=2
20 BSIO PP
30 IDENT W
40 RSIO

9.5 IN | IN H[,word][,code] or IN R[,word][,code]
Stores a code in a word of the CPVA and interrupts; with H the program halts, and with R it runs on.
10 LET CHANNEL:=7
20 BSIO PP
30 IN H,2,99
40 RSIO

9.6 JUMP | JUMP statement
Goes on from another instruction of the same channel program.
10 LET CHANNEL:=7
20 BSIO PP
30 JUMP 50
40 CLEAR
50 RSIO

9.7 RB | RB modifier,XX(first),bytes[,burst][,DC=links][,R][,statement]
Reads one burst each time that it is reached, and goes to the statement once all the bytes have come.
10 LET CHANNEL:=7
20 DB TT,4
30 BSIO PP
40 RB 0,TT(0),8,2,,,60
50 JUMP 40
60 RSIO

9.8 RDMAB | RDMAB XX(first),bytes[,burst][,R][,statement]
Reads a burst, as RB does, from whichever device CHP has told to talk.
10 LET CHANNEL:=7
20 DB TT,4
30 BSIO PP
40 RDMAB TT(0),8,8
50 RSIO

9.9 RDMAR | RDMAR XX(first),bytes[,R][,statement]
Reads a record, as RR does, from whichever device CHP has told to talk.
10 LET CHANNEL:=3
20 DB TT,4
30 BSIO PP
40 CHP !44
50 RDMAR TT(0),8
60 RSIO

9.10 RMW | RMW register,bit,S or RMW register,bit,C
Sets or clears one bit of a channel register; bit 0 is on the left.
10 LET CHANNEL:=7
20 BSIO PP
30 RMW 6,15,S
40 RSIO

9.11 RR | RR modifier,XX(first),bytes[,DC=links][,R][,statement]
Reads a record, counted in bytes; DC chains the reads that follow, and R begins in the right byte.
10 LET CHANNEL:=7
20 DB TT,4
30 BSIO PP
40 RR 0,TT(0),8
50 RSIO

9.12 RREG | RREG register,variable
Reads a channel register; the variable gets !FFFF if this never runs.
10 LET CHANNEL:=7
20 BSIO PP
30 RREG 6,W
40 RSIO

9.13 WAIT | WAIT [S]
Waits until the device requests service, or with S until any device on the channel does.
10 LET CHANNEL:=5
20 BSIO PP
30 CLEAR
40 WAIT
50 RSIO

9.14 WB | WB modifier,XX(first),bytes[,burst][,DC=links][,R][,E]
Writes one burst each time that it is reached; E sends END after every burst.
10 LET CHANNEL:=7
20 DB TT,4
30 BSIO PP
40 WB 0,TT(0),8,8
50 RSIO

9.15 WDMAB | WDMAB XX(first),bytes[,burst][,R][,E]
Writes a burst, as WB does, to whichever devices CHP has told to listen.
10 LET CHANNEL:=7
20 DB TT,4
30 BSIO PP
40 WDMAB TT(0),8,8
50 RSIO

9.16 WDMAR | WDMAR XX(first),bytes[,R]
Writes a record, as WR does, to whichever devices CHP has told to listen.
10 LET CHANNEL:=3
20 DB TT,4
30 BSIO PP
40 CHP !3F,!20,!24
50 WDMAR TT(0),8
60 RSIO

9.17 WR | WR modifier,XX(first),bytes[,DC=links][,R]
Writes a record, counted in bytes; the disc takes commands with modifier 8, and data with 0.
10 LET CHANNEL:=5
20 DB CC,1,!100 .RECALIBRATE
30 BSIO PP
40 WR 8,CC(0),2
50 RSIO

9.18 WREG | WREG register,value
Writes a channel register.
10 LET CHANNEL:=7
20 BSIO PP
30 WREG 6,!00FF
40 RSIO

9.19 WRIM | WRIM distance[,value]
Stores a word in the running channel program, that far from the start of the next instruction.
10 LET CHANNEL:=7
20 BSIO PP
30 WRIM 1,7 .THE CODE BELOW
40 IN H,1,0
50 RSIO
`;
