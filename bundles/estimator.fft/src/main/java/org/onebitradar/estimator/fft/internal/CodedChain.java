package org.onebitradar.estimator.fft.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Findings;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.Trait;
import org.onebitradar.echo.coded.model.Ambiguity;
import org.onebitradar.echo.coded.model.Channel;
import org.onebitradar.echo.coded.model.Grid;
import org.onebitradar.echo.coded.model.Linearized;
import org.onebitradar.echo.coded.model.RadarCube;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.Beamformer;
import org.onebitradar.numerics.Dirichlet;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Hann;
import org.osgi.service.component.annotations.Component;

/** The chain of most coded radars: a windowed Doppler FFT, correlation with the codes, CFAR, and one beam for each peak. */
@Component(service = {TargetEstimator.class, Estimator.class})
@SuppressWarnings("deprecation") // released hosts look it up as an Estimator
public final class CodedChain implements LegacyServices.ForCaptures {
    private static final Setting<Double> FALSE_ALARM =
            Setting.number("false-alarm", 0.01, 1e-12, 0.5, "The chance that noise alone gives a target.");
    private static final Setting<Integer> MAX_TARGETS =
            Setting.integer("max-targets", 2000, 1, 20_000, "The most targets to report; reaching it gives a warning.");
    private static final Setting<Integer> GUARD =
            Setting.integer("guard-cells", 2, 0, 64, "The cells each way that CFAR leaves out.");
    private static final Setting<Integer> TRAINING = Setting.integer(
            "training-cells", 30, 1, 256, "The cells beyond the guard cells, over which CFAR averages.");

    /** From this many times the floor, a peak's code sidelobes may pass the detector. */
    private static final double DAZZLING = 30;

    /** The share of its magnitude that a target between the cells keeps. */
    private static final double STRADDLING = 0.75;

    @Override
    public String name() {
        return "fft";
    }

    @Override
    public String summary() {
        return "The classic chain: a windowed Doppler FFT, correlation, CFAR, beamforming and interpolated peaks.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(FALSE_ALARM, MAX_TARGETS, GUARD, TRAINING);
    }

    @Override
    public Set<Trait> handles() {
        return RadarModel.TRAITS;
    }

    @Override
    public Findings estimate(Observation capture, OptionalInt targets, Settings settings, Progress progress) {
        CodedRadar radar = capture.sensor(CodedRadar.class);
        Memory.require("the classic chain", RadarCube.bytes(radar) + 140.0 * radar.rows());
        RadarModel model = new RadarModel(radar);
        Linearized samples = new Linearized(capture);
        Detector detector = new Detector(model, settings.get(GUARD), settings.get(TRAINING), settings.get(FALSE_ALARM));
        float[] window = Hann.window(radar.slots());
        Grid grid = detector.cube.grid();
        List<Detector.Cell> cells = detector
                .peaks(model, samples.rows, slot -> window[slot] * radar.slots(), targets.isPresent(), progress)
                .stream()
                .filter(cell ->
                        Math.abs(grid.frequency(cell.doppler() * grid.points(RadarCube.DELAY), RadarCube.DOPPLER)
                                                + 1e-9)
                                        < 0.5 + 2e-9
                                && !isMirror(radar, grid, cell))
                .limit(targets.orElse(Integer.MAX_VALUE))
                .toList();
        Beamformer beams = Channel.beamformer(detector.cube.channels());
        double unit = samples.unit / (radar.extent().size() * Math.sqrt(model.gain()) * capture.observedShare());
        Findings found = Findings.of(cells.stream()
                .limit(settings.get(MAX_TARGETS))
                .map(cell -> target(radar, detector, beams, cell, unit))
                .map(each -> each.withAmplitude(each.amplitude().times(1 / model.averaging(each.ndf()))))
                .toList());
        found = found.withWeakestMagnitude(unit
                * Math.sqrt(detector.weakest() * detector.cube.channels().size())
                / STRADDLING
                / model.averaging(0.25));
        found = capture.readings().converter().isEmpty() ? found.withLossDb(0) : found;
        List<String> warnings = new ArrayList<>();
        if (!samples.tellsScale) {
            warnings.add(
                    "The thresholds are near zero or follow the signal, so magnitudes are only relative; ml allows for that.");
        }
        if (cells.stream().anyMatch(cell -> detector.ratio(cell) > DAZZLING)) {
            warnings.add(
                    "Some echoes are so strong that their sidelobes, or what quantizing makes of them, may pass for targets or hide some; ml takes them out.");
        }
        if (!cells.stream().allMatch(detector::passes)) {
            warnings.add("Not all of the targets asked for stand out from the noise.");
        }
        if (cells.size() > settings.get(MAX_TARGETS)) {
            warnings.add(
                    "There are more targets than the cap of " + settings.get(MAX_TARGETS) + "; raise max-targets.");
        }
        progress.step(1);
        return found.withWarnings(warnings)
                .withWarnings(Ambiguity.of(radar).stream().toList())
                .withWarnings(
                        hasMirrors(radar)
                                ? List.of(
                                        "With no Q and real codes, each target could as well be at the opposite angle and speed.")
                                : List.of());
    }

    private static boolean hasMirrors(CodedRadar radar) {
        return radar.real() && Arrays.stream(radar.codes().imaginaryParts()).allMatch(part -> part == 0);
    }

    private static boolean isMirror(CodedRadar radar, Grid grid, Detector.Cell cell) {
        return grid.frequency(cell.doppler() * grid.points(RadarCube.DELAY), RadarCube.DOPPLER) < 0
                && hasMirrors(radar);
    }

    private static Scatterer target(
            CodedRadar radar, Detector detector, Beamformer beams, Detector.Cell cell, double unit) {
        Grid grid = detector.cube.grid();
        List<Channel> channels = detector.cube.channels();
        double[][] snapshot = new double[2][channels.size()];
        for (int i = 0; i < 2 * channels.size(); i++) {
            snapshot[i / channels.size()][i % channels.size()] = cell.snapshot()[i]
                    / Math.sqrt(
                            Math.max(1e-30, channels.get(i % channels.size()).share()));
        }
        Beamformer.Lobe lobe = beams.best(snapshot);
        float[][] power = detector.power;
        float[] line = power[cell.doppler()];
        int point = cell.doppler() * line.length + cell.delay();
        int rows = power.length;
        double along = Floats.vertex(
                        power[(cell.doppler() + rows - 1) % rows][cell.delay()],
                        line[cell.delay()],
                        power[(cell.doppler() + 1) % rows][cell.delay()])
                / grid.cycle(RadarCube.DOPPLER);
        // With no window, a peak divides its magnitude between two cells in the ratio of their distances from it.
        double before = Math.sqrt(
                Math.max(0, line[(cell.delay() + line.length - 1) % line.length] - channels.size() * cell.floor()));
        double after = Math.sqrt(Math.max(0, line[(cell.delay() + 1) % line.length] - channels.size() * cell.floor()));
        double later = line.length == 1
                ? 0
                : (after > before ? after : -before) / (Math.max(before, after) + Math.sqrt(line[cell.delay()]));
        double middle = (radar.slots()
                        - 1
                        + ((double) radar.repeats() * radar.samples() - 1)
                                / radar.samplesPerSlot().orElse(Double.POSITIVE_INFINITY))
                / 2;
        double response = Hann.response(radar.slots(), along)
                * Dirichlet.of(radar.samples(), later / radar.samples()).plain();
        Scatterer found = Scatterer.of(
                lobe.across() / 2,
                grid.frequency(point, RadarCube.DOPPLER) + along,
                beams.atOrigin(lobe.amplitude(), lobe.across(), lobe.up())
                        .times(Cycles.turn(-along * middle))
                        .times(unit / response));
        if (radar.has(Quantity.DELAY)) {
            found = found.withDelay(radar.wrapDelay(
                    radar.samples() * (grid.frequency(point, RadarCube.DELAY) + later / grid.cycle(RadarCube.DELAY))));
        }
        return radar.folded(radar.has(Quantity.NEF) ? found.with(Quantity.NEF, lobe.up() / 2) : found)
                .withSnrDb(10 * Math.log10(lobe.energy() / channels.size() / cell.floor()));
    }
}
