package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Trait;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Gains;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.likelihood.model.Nuisances;
import org.onebitradar.likelihood.model.Offsets;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Profiled;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.Dirichlet;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;
import org.onebitradar.numerics.Weights;

/**
 * The operator of a coded radar. After NSF and NDF, its axes are the delay and the NEF if the radar has them. Its own parameters are the two
 * parts of each offset, of each antenna's gain if it is calibrating, and of the leakage.
 */
public final class RadarModel implements Operator {
    /** All that it allows for. */
    public static final Set<Trait> TRAITS = Set.of(
            Trait.POSITIONS,
            Trait.GAINS,
            Trait.RANGE,
            Trait.HEIGHTS,
            Trait.TX_CODES,
            Trait.DOPPLER_IN_PULSE,
            Trait.CHIP_SHAPE,
            Trait.REAL_SAMPLES,
            Trait.REPEATS,
            Trait.MAX_DELAY,
            Trait.RANGE_WALK);

    /** So many atoms with one direction and one speed are no chance. */
    private static final int ROADSIDE = 3;

    private static final Complex ONE = new Complex(1, 0);

    /** The known gain of each path, with its outer code. */
    final double[][] known;

    /** A padded row with 1 for each sample. */
    final float[] ones;

    private final Shape shape;

    /** Each path's gain, known and fitted together. */
    private final double[][] gains;

    private final Nuisances nuisances;
    private final Offsets offsets;
    private final Optional<Gains> calibration;
    private final Leakage leakage;
    private final Optional<Clutter> clutter;

    /** What no fault changes. The paper's radar needs no transform, so the parts that do are made when they are first used. */
    private static final class Shape {
        final Paths paths;
        final List<Quantity> coordinates;
        final List<Aperture> axes;
        final List<Integer> angles;
        final Optional<Bin> plain;
        final Optional<OneBin> oneBin;
        final boolean unitGains;
        final double[][] rates;
        final double[] energies;
        final double gain;
        private @Nullable Codes codes;
        private @Nullable Separable separable;
        private @Nullable TransmitBeam beam;

        Shape(Paths paths, double[][] known) {
            this.paths = paths;
            CodedRadar radar = paths.radar();
            Antennas antennas = radar.antennas();
            coordinates = Stream.of(Quantity.NSF, Quantity.NDF, Quantity.DELAY, Quantity.NEF)
                    .filter(radar::has)
                    .toList();
            List<Aperture> all = new ArrayList<>(paths.axes());
            rates = new double[coordinates.size()][radar.transmitters() + radar.receivers()];
            rates[Operator.NSF] = rates(antennas.txPositions(), antennas.rxPositions(), all.get(Operator.NSF));
            if (radar.has(Quantity.DELAY)) {
                all.add(codes(radar).axis);
            }
            if (radar.has(Quantity.NEF)) {
                all.add(paths.heights());
                rates[all.size() - 1] = rates(antennas.txHeights(), antennas.rxHeights(), all.get(all.size() - 1));
            }
            axes = List.copyOf(all);
            angles = radar.has(Quantity.NEF) ? List.of(Operator.NSF, all.size() - 1) : List.of(Operator.NSF);
            plain = isPlain(radar) ? Optional.of(new Bin(paths, Vectors.split(radar.waveforms(0)))) : Optional.empty();
            oneBin = plain.map(OneBin::new);
            unitGains = antennas.unitGains() && radar.txCodes().isEmpty();
            energies = plain.map(bin -> bin.energies).orElseGet(() -> codes(radar).energies);
            double energy = 0;
            for (int c = 0; c < paths.count(); c++) {
                energy += energies[paths.transmitter(c)] * (known[0][c] * known[0][c] + known[1][c] * known[1][c]);
            }
            if (energy == 0) {
                throw new InputException("tx_gains, rx_gains: every pair of antennas in use has the gain 0");
            }
            gain = energy / radar.rows() / radar.samples();
        }

        // Each antenna's share of 2 pi times a pair's place from the centre.
        private static double[] rates(List<Double> tx, List<Double> rx, Aperture axis) {
            return Stream.concat(tx.stream().map(place -> place - axis.middle()), rx.stream())
                    .mapToDouble(place -> 2 * Math.PI * place)
                    .toArray();
        }

        Codes codes(CodedRadar radar) {
            codes = codes == null ? new Codes(radar) : codes;
            return codes;
        }

        Separable separable() {
            separable = separable == null ? new Separable(paths, codes(paths.radar())) : separable;
            return separable;
        }

        TransmitBeam beam() {
            beam = beam == null ? new TransmitBeam(paths.radar()) : beam;
            return beam;
        }
    }

    /** That of a fit to a coded radar's data. */
    public static RadarModel of(Fit fit) {
        return (RadarModel) fit.model();
    }

    /** For targets with an NDF from -0.5 to 0.5. */
    public RadarModel(CodedRadar radar) {
        this(radar, 0.5);
    }

    /** For targets up to some NDF either way, if the phase within a pulse can tell those beyond 0.5. */
    public RadarModel(CodedRadar radar, double fastest) {
        Paths paths = new Paths(radar, fastest);
        known = new double[2][paths.count()];
        for (int c = 0; c < paths.count(); c++) {
            Complex pair = radar.antennas()
                    .gain(paths.transmitter(c), paths.receiver(c))
                    .times(paths.code(c));
            known[0][c] = pair.re();
            known[1][c] = pair.im();
        }
        shape = new Shape(paths, known);
        ones = new float[Floats.padded(radar.samples())];
        Arrays.fill(ones, 0, radar.samples(), 1);
        nuisances = new Nuisances(List.of());
        offsets = Offsets.none(radar.receivers());
        calibration = Optional.empty();
        leakage = Leakage.none(paths, false);
        clutter = Optional.empty();
        gains = known;
    }

    private RadarModel(RadarModel like, Nuisances given) {
        shape = like.shape;
        known = like.known;
        ones = like.ones;
        offsets = given.find(Offsets.class).orElseGet(() -> Offsets.none(like.offsets.receivers()));
        calibration = given.find(Gains.class);
        leakage = given.find(Leakage.class).orElseGet(() -> like.leakage.at(List.of()));
        clutter = given.find(Clutter.class);
        nuisances = new Nuisances(Stream.<Stream<? extends Nuisance>>of(
                        Stream.of(offsets), calibration.stream(), Stream.of(leakage), clutter.stream())
                .<Nuisance>flatMap(some -> some)
                .filter(each -> each.parameters() > 0 || each instanceof Profiled)
                .toList());
        gains = calibration.map(this::calibrated).orElse(known);
    }

    private double[][] calibrated(Gains fitted) {
        Paths paths = paths();
        double[][] product = new double[2][paths.count()];
        for (int c = 0; c < paths.count(); c++) {
            Complex all = Paths.at(known, c)
                    .times(fitted.factors().get(paths.transmitter(c)))
                    .times(fitted.factors().get(fitted.transmitters() + paths.receiver(c)));
            product[0][c] = all.re();
            product[1][c] = all.im();
        }
        return product;
    }

    /** Whether a radar is the paper's: one range bin, and every echo in step with the waveforms. */
    public static boolean isPlain(CodedRadar radar) {
        return Set.of(Trait.POSITIONS, Trait.GAINS, Trait.REPEATS).containsAll(Trait.of(radar));
    }

    public Paths paths() {
        return shape.paths;
    }

    @Override
    public List<Aperture> axes() {
        return shape.axes;
    }

    @Override
    public List<Quantity> coordinates() {
        return shape.coordinates;
    }

    /** The axes of NSF and of any NEF. */
    public List<Integer> angles() {
        return shape.angles;
    }

    @Override
    public double unit(int axis) {
        return axis == axis(Quantity.DELAY) ? paths().radar().samples() : 1;
    }

    /** The axis of the delay, in windows. Without range it is one point. */
    public Aperture delays() {
        return codes().axis;
    }

    /** The places along that axis, and the codes' power at each. */
    public double[][] band() {
        Codes codes = codes();
        double[][] band = new double[2][codes.bins];
        Arrays.setAll(band[0], codes::place);
        Arrays.setAll(
                band[1],
                bin -> Arrays.stream(codes.spectra)
                        .mapToDouble(row -> row[bin] * row[bin])
                        .sum());
        return band;
    }

    /**
     * The nats by which an atom is cheaper where several stronger ones share its direction and its speed, as those of a roadside do.
     * Noise has few chances to look like that. All such places together get as many false alarms as the whole search does.
     */
    public double discount(double[] place, List<double[]> stronger) {
        Aperture across = axes().get(NSF);
        Aperture along = axes().get(NDF);
        int alike = 0;
        for (double[] other : stronger) {
            alike += Math.abs(along.bins(place[NDF], other[NDF])) < 1
                            && Math.abs(across.bins(place[NSF], other[NSF])) < 1
                    ? 1
                    : 0;
        }
        return alike < ROADSIDE || !hasRange()
                ? 0
                : Math.log1p(alike / (4.0 * stronger.size()) * across.size() * along.size());
    }

    @Override
    public double discount(List<Atom> atoms) {
        List<double[]> places = atoms.stream()
                .filter(any -> hasRange() && atoms.size() > ROADSIDE)
                .sorted(Comparator.comparingDouble(atom -> -atom.power()))
                .map(Atom::frequencies)
                .toList();
        return IntStream.range(0, places.size())
                .mapToDouble(k -> discount(places.get(k), places.subList(0, k)))
                .sum();
    }

    /** That of a path's waveform, in a pulse. */
    public double energy(int path) {
        return shape.energies[paths().transmitter(path)];
    }

    public boolean hasRange() {
        return axis(Quantity.DELAY) >= 0;
    }

    /** The one range bin of the paper's radar; empty for any other. */
    public Optional<Bin> plain() {
        return shape.plain;
    }

    /** The range bin that an atom is in. It has the {@link #values} of the atoms that share the bin and, if it turns within a pulse, the speed. */
    public Bin binOf(Atom atom) {
        return shape.plain.orElseGet(() -> {
            double[][] sent = codes().delayed(
                            hasRange() ? atom.frequency(axis(Quantity.DELAY)) : 0,
                            codes().axis.middle());
            double[][] within = withinPulse(atom);
            Arrays.setAll(
                    within,
                    part -> Arrays.stream(within[part])
                            .map(value -> value * codes().unit)
                            .toArray());
            for (int row = 0; row < sent.length; row += 2) {
                System.arraycopy(Vectors.times(within, Arrays.copyOfRange(sent, row, row + 2), 1), 0, sent, row, 2);
            }
            return new Bin(paths(), sent);
        });
    }

    /** An atom's Doppler phase in each sample of a pulse, from its middle, as split rows. */
    double[][] withinPulse(Atom atom) {
        CodedRadar radar = paths().radar();
        return new Aperture(0, radar.samples(), (radar.samples() - 1) / 2.0, true, -0.5, 1)
                .steering(atom.frequency(Operator.NDF) / radar.samplesPerSlot().orElse(Double.POSITIVE_INFINITY));
    }

    Codes codes() {
        return shape.codes(paths().radar());
    }

    Separable separable() {
        return shape.separable();
    }

    private Echoes echoes() {
        return shape.oneBin.isPresent() && leakage.delays().isEmpty() ? shape.oneBin.get() : separable();
    }

    /** It has no values unless some are allowed for. */
    public Offsets offsets() {
        return offsets;
    }

    @Override
    public Sensor sensor() {
        return paths().radar();
    }

    @Override
    public Nuisances nuisances() {
        return nuisances;
    }

    @Override
    public RadarModel with(Nuisances others) {
        return new RadarModel(this, others);
    }

    @Override
    public RadarModel with(Nuisance other) {
        return with(nuisances.with(other));
    }

    @Override
    public double[] place(Scatterer scatterer) {
        return IntStream.range(0, axes().size())
                .mapToDouble(axis -> scatterer.get(coordinates().get(axis)) / unit(axis))
                .toArray();
    }

    @Override
    public boolean areOneEcho(Atom one, Atom other) {
        return ChipTaps.areTaps(this, one, other);
    }

    @Override
    public Optional<Gains> calibration() {
        return calibration;
    }

    @Override
    public Antennas antennas() {
        return paths().radar().antennas();
    }

    @Override
    public IntStream antennas(int row) {
        Paths paths = paths();
        return IntStream.iterate(paths.first(row), c -> c < paths.count() && paths.row(c) == row, c -> c + 1)
                .flatMap(c -> IntStream.of(paths.transmitter(c), paths.radar().transmitters() + paths.receiver(c)));
    }

    @Override
    public Curvature curvature(List<Atom> atoms, Weights weights, Weights.Detail detail) {
        return echoes() instanceof Separable separable && FactoredGram.suits(this, atoms, weights, detail)
                ? new FactoredGram(this, separable, atoms, weights, detail).curvature()
                : Curvature.dense(gram(atoms, weights, detail));
    }

    /** It has no taps unless some are allowed for. */
    public Leakage leakage() {
        return leakage;
    }

    public Optional<Clutter> clutter() {
        return clutter;
    }

    /** With room for anything that stands still. In one range bin, that is what leakage is. */
    public RadarModel withStillEchoes() {
        return hasRange()
                ? with(Clutter.none(paths().radar()))
                : with(Leakage.none(paths(), true).at(List.of(0.0)));
    }

    /** Whether it has any. Before a search, that means that the user asked for it. */
    public boolean allowsStillEchoes() {
        return clutter.isPresent() || !leakage.delays().isEmpty();
    }

    @Override
    public Scatterer scatterer(Atom atom, double noiseSigma) {
        Scatterer found =
                Scatterer.of(0, 0, atOrigin(atom).times(noiseSigma / averaging(atom.frequency(Operator.NDF))));
        for (int axis = 0; axis < axes().size(); axis++) {
            double value = atom.frequency(axis) * unit(axis);
            found = found.with(
                    coordinates().get(axis),
                    axis == axis(Quantity.DELAY) ? paths().radar().wrapDelay(value) : value);
        }
        return paths().radar().folded(found);
    }

    /** Whether an atom stands still at a delay in samples, where a tap of leakage could stand in for it. */
    public boolean standsAt(Atom atom, double delay) {
        int late = axis(Quantity.DELAY);
        return Math.abs(axes().get(Operator.NDF).bins(atom.frequency(Operator.NDF), 0)) < 0.3
                && (late < 0 || Math.abs(axes().get(late).bins(atom.frequency(late), delay / unit(late))) < 0.5);
    }

    /** Whether its leakage does. Where the codes are shifts of one another, it comes again at the longest delay. */
    public boolean isLeakage(Atom atom) {
        OptionalDouble again = paths().radar().maxDelay();
        return leakage.delays().stream()
                .anyMatch(delay -> standsAt(atom, delay) || standsAt(atom, delay + again.orElse(0)));
    }

    @Override
    public double gain() {
        return shape.gain;
    }

    @Override
    public double averaging(double ndf) {
        CodedRadar radar = paths().radar();
        return radar.repeats() == 1
                ? 1
                : Dirichlet.of(radar.repeats(), ndf * radar.repeatInterval()).plain();
    }

    /** The gain of a path, known and fitted together. */
    public Complex gain(int path) {
        return Paths.at(gains, path);
    }

    /** That of a pair of antennas, without the outer code. */
    public Complex gain(Channel pair) {
        CodedRadar radar = paths().radar();
        return radar.antennas()
                .gain(pair.transmitter(), pair.receiver())
                .times(factor(pair.transmitter()))
                .times(factor(radar.transmitters() + pair.receiver()));
    }

    /** An atom's energy in one direction, over the mean for all. */
    public double beam(double nsf, double nef) {
        return shape.beam().toward(nsf, nef);
    }

    @Override
    public int freedom() {

        return (int) Math.min(
                paths().count() * (hasRange() ? Math.ceil(delays().span() * delays().size()) : 1),
                (double) paths().radar().rows() * paths().radar().samples());
    }

    /** What atoms of one range bin bring to each path. */
    public double[][] values(List<Atom> atoms) {
        int up = axis(Quantity.NEF);
        double[][] sum = new double[2][paths().count()];
        for (Atom atom : atoms) {
            double[][] response = paths().response(atom);
            if (up >= 0) {
                double[][] phases = new double[2][paths().count()];
                for (int c = 0; c < paths().count(); c++) {
                    Complex phase = Cycles.turn(atom.frequency(up)
                            * (paths().height(c) - axes().get(up).middle()));
                    phases[0][c] = phase.re();
                    phases[1][c] = phase.im();
                }
                response = Vectors.times(phases, response, 1);
            }
            Vectors.add(sum, 0, atom.amplitude(), response, 0);
        }
        return throughGains(sum, 1);
    }

    @Override
    public Superposition signal(List<Atom> atoms) {
        return echoes().signal(this, atoms);
    }

    @Override
    public double[] project(List<Atom> atoms, float[][] samples) {
        double[] projection = new double[parameters() * atoms.size() + extras()];
        if (!atoms.isEmpty() || !leakage.delays().isEmpty()) {
            echoes().project(this, atoms, samples, projection);
        }
        float[] room = new float[Floats.ROOM];
        for (int row = 0; !offsets.values().isEmpty() && row < samples.length; row++) {
            int at = offsetAt(row / 2);
            if (at >= 0) {
                projection[parameters() * atoms.size() + at + row % 2] += Floats.dot(samples[row], ones, room);
            }
        }
        return projection;
    }

    /** The same as a matrix, of which only the lower triangle counts. */
    public double[][] gram(List<Atom> atoms, Weights weights, Weights.Detail detail) {
        if (atoms.isEmpty() && extras() == 0) {
            return new double[][] {{weights.moment()}};
        }
        double[][] gram = echoes().gram(this, atoms, weights, detail);
        // Weights are floats. Where they are all alike, their rounding would not average out.
        double rounded = detail != Weights.Detail.BOUND
                ? 0
                : Arrays.stream(weights.rows())
                        .mapToDouble(row -> IntStream.range(0, row.length)
                                .mapToDouble(l -> row[l])
                                .sum())
                        .sum();
        for (int i = 0; i < gram.length - 1 && rounded > 0; i++) {
            Vectors.mix(gram[i], weights.sum() / rounded, gram[i], 0, gram[i]);
        }
        return gram;
    }

    /** Values on the paths times their gains, or with the sign -1 times the conjugates. With unit gains, they are the very same arrays. */
    public double[][] throughGains(double[][] values, double sign) {
        return shape.unitGains && calibration.isEmpty() ? values : Vectors.times(gains, values, sign);
    }

    /** The phase that an antenna brings for each cycle of an axis's frequency. Antennas are numbered as in {@link Gains}. */
    double rate(int axis, int antenna) {
        return shape.rates[axis][antenna];
    }

    /** An antenna's fitted gain. */
    Complex factor(int antenna) {
        return calibration.isPresent() ? calibration.get().factors().get(antenna) : ONE;
    }

    Complex inverseFactor(int antenna) {
        Complex factor = factor(antenna);
        return factor.conjugate().times(1 / (factor.re() * factor.re() + factor.im() * factor.im() + 1e-300));
    }

    /** The place of that among the model's parameters. */
    int factorAt(int antenna) {
        return 2 * (offsets.values().size() + antenna);
    }

    /** That of a row's receiver; 0 if it has none. */
    Complex offset(int row) {
        return offsets.values().getOrDefault(paths().receiver(paths().first(row)), Complex.ZERO);
    }

    /** The place of a row's offset among the model's parameters; -1 if it has none. */
    int offsetAt(int row) {
        int receiver = paths().receiver(paths().first(row));
        return !offsets.values().isEmpty() && offsets.values().containsKey(receiver)
                ? 2 * offsets.values().headMap(receiver).size()
                : -1;
    }
}
