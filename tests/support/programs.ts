// Small AID programs for tests of the session and the command line.
export const SQUARES = "10 LET T:=0\n20 FOR K:=1 UNTIL 5\n30 LET T:=K*K+T\n40 NEXT 20\n50 PRINT T\n";
export const DOUBLER = "10 INPUT N\n20 IFN N THEN 50\n25 LET N:=N*2\n30 PRINT N\n40 GOTO 10\n50 END\n";
export const ENDLESS = "10 LET C:=C+1 AND 4095\n20 GOTO 10\n";
export const TICKER = '10 LET C:=C+1\n20 PRINT "TICK ";C\n30 DELAY 1000\n40 GOTO 10\n';
