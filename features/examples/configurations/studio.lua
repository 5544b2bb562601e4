-- The calls of a script for mmWave Studio that shape the data: TX1 and TX3 of an AWR1843BOOST. Read it as it is.
START_GHZ = 77
SAMPLES = 128
LOOPS = 2 * 16

ar1.ChanNAdcConfig(1, 0, 1, 1, 1, 1, 1, 2, 1, 0)
if (ar1.ProfileConfig(0, START_GHZ, 20, 6, 40, 0, 0, 0, 0, 0, 0, 30, 0, SAMPLES, 4000, 0, 0, 30) ~= 0) then
    WriteToLog("The profile was refused\n", "red")
end
ar1.ChirpConfig(0, 0, 0, 0, 0, 0, 0, 1, 0, 0)
ar1.ChirpConfig(1, 1, 0, 0, 0, 0, 0, 0, 0, 1)
ar1.FrameConfig(0, 1, 0, LOOPS, 50, 0, 0, 1)
