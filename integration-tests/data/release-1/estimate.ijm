// Simulates with a plug-in's strategy, estimates that capture and a stored one, and prints the Results table.
run("Simulate Capture", "tx=2 rx=3 slots=8 samples=32 targets=[0.125 0.25 | -0.3 -0.1 0.5] thresholds=ramp share=0.7 seed=4 save=ramp.npz");
run("Estimate Targets", "capture=[ramp.npz] estimator=ml targets=2");
run("Estimate Targets", "capture=[high-bit.mat] estimator=ml max-targets=8 unknown-noise append");
for (k = 0; k < nResults; k++)
    print("ROW", d2s(getResult("NSF", k), 6), d2s(getResult("NDF", k), 6), d2s(getResult("Magnitude", k), 6), d2s(getResult("NSF_std", k), 6));
