package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.RowFourier;
import org.onebitradar.numerics.Strip;

/**
 * Samples matched to every delay and NDF of a grid, for each {@link Channel}. The sum over the channels, each turned back by its place,
 * is the sum of the samples against an echo with a power of 1 in a sample and no phase at the origin.
 *
 * <p>The samples are transformed along the pulses. Each Doppler row is then turned back by its phase within a pulse and correlated with
 * the codes. Rows go through that side by side, a few at a time, so the whole cube need not be held. It is a workspace for one thread.
 */
public final class RadarCube {
    /** The axes of its grid. */
    public static final int DELAY = 0;

    public static final int DOPPLER = 1;

    private final CodedRadar radar;
    private final Codes codes;
    private final Grid grid;
    private final List<Channel> channels;

    /** For each transmitter, the conjugate of its spectrum, with the two parts in turn. */
    private final float[][] filters;

    private final List<Worker> workers = new ArrayList<>();

    /** For each receiver and group of transmitters, the two parts of each Doppler row of one cycle. */
    private float[][][][] slow = {};

    /** On the grid of a search. */
    public RadarCube(RadarModel model) {
        this(model, quick(model.delays()), quick(model.axes().get(Operator.NDF)));
    }

    /** On the grid of a classic chain, with about one point in a bin. */
    public static RadarCube coarse(RadarModel model) {
        int delays = model.delays().size();
        return new RadarCube(
                model,
                quick(delays - delays / 20),
                quick(model.axes().get(Operator.NDF).size()));
    }

    /** On a grid with half as many points again as bins, which is enough where it is read between them. */
    public static RadarCube light(RadarModel model) {
        return new RadarCube(
                model,
                quick(3 * model.delays().size() / 2),
                quick(3 * model.axes().get(Operator.NDF).size() / 2));
    }

    // The grid of a search may be a tenth coarser for the sake of a quick size.
    private static int quick(Aperture axis) {
        return quick(Math.min(axis.gridSize(), Math.max(16, 9 * axis.size() / 5)));
    }

    // Short rows go through an odd radix slowly, so there is at most one.
    private static int quick(int least) {
        return IntStream.of(1, 3)
                .map(odd -> odd * (least <= odd ? 1 : 2 * Integer.highestOneBit((least - 1) / odd)))
                .min()
                .orElseThrow();
    }

    /** With so many points in a cycle of the delay and of the NDF. The second are at least the slots. */
    public RadarCube(RadarModel model, int delays, int dopplers) {
        radar = model.paths().radar();
        codes = model.codes();
        grid = new Grid(List.of(model.delays(), model.axes().get(Operator.NDF)), delays, dopplers);
        channels = Channel.of(model);
        filters = new float[radar.transmitters()][2 * codes.bins];
        for (int m = 0; m < filters.length; m++) {
            for (int bin = 0; bin < codes.bins; bin++) {
                filters[m][2 * bin] = (float) codes.spectra[2 * m][bin];
                filters[m][2 * bin + 1] = (float) -codes.spectra[2 * m + 1][bin];
            }
        }
    }

    /** About the memory that one thread's search of a radar takes: the Doppler rows, a block of them at every delay, and the beams. */
    public static double bytes(CodedRadar radar) {
        Antennas antennas = radar.antennas();
        double channels = (double) radar.receivers() * radar.transmitters();
        double beams = 4 * antennas.aperture() * (antennas.hasHeights() ? 4 * antennas.heightAperture() : 1);
        return 16.0 * radar.receivers() * new Sending(radar, false).groups * radar.slots() * (radar.samples() + 4)
                + channels
                        * (8 * (Strip.WIDTH + 4) * (radar.window().hasRange() ? 2.0 * radar.samples() : 1)
                                + 12 * beams);
    }

    public Grid grid() {
        return grid;
    }

    public List<Channel> channels() {
        return channels;
    }

    /**
     * Hands each Doppler row to a user, until it is cancelled. Each thread asks for a user of its own.
     * @param taper a factor on each slot
     * @param faint rows with less than this share of the loudest one's energy may be passed over
     */
    public void forEach(
            RadarModel model,
            float[][] samples,
            IntToDoubleFunction taper,
            double faint,
            Progress progress,
            Supplier<Consumer<Row>> users) {
        forEach(model, samples, taper, faint, Optional.empty(), progress, users);
    }

    /** The same, and it keeps the rows in any store. That needs them all. */
    public void forEach(
            RadarModel model,
            float[][] samples,
            IntToDoubleFunction taper,
            double faint,
            Optional<Store> store,
            Progress progress,
            Supplier<Consumer<Row>> users) {
        Sending sending = model.separable().sending(model);
        int pairs = radar.receivers() * sending.groups;
        int threads = Cores.worth(100.0 * grid.size() * channels.size());
        while (workers.size() < threads) {
            workers.add(new Worker());
        }
        slow = slow.length == pairs ? slow : new float[pairs][2][grid.cycle(DOPPLER)][samples[0].length];
        Cores.each(
                pairs,
                threads,
                progress::cancelled,
                (worker, stop) -> pair -> workers.get(worker).overPulses(model, sending, samples, taper, pair));
        int[] rows = rows(faint);

        Cores.each(
                Math.floorDiv(rows.length + Strip.WIDTH - 1, Strip.WIDTH),
                threads,
                progress::cancelled,
                (worker, stop) -> {
                    Consumer<Row> user = users.get();
                    return block -> workers.get(worker)
                            .correlate(
                                    model,
                                    sending,
                                    Arrays.copyOfRange(
                                            rows,
                                            block * Strip.WIDTH,
                                            Math.min(rows.length, (block + 1) * Strip.WIDTH)),
                                    store,
                                    user,
                                    stop);
                });
    }

    // Those that are not too faint, and their neighbours, which a peak is read with.
    private int[] rows(double faint) {
        float[] room = new float[Floats.ROOM];
        double[] energies = new double[grid.cycle(DOPPLER)];
        for (int at = 0; at < energies.length && faint > 0; at++) {
            for (float[][][] parts : slow) {
                energies[at] +=
                        Floats.dot(parts[0][at], parts[0][at], room) + Floats.dot(parts[1][at], parts[1][at], room);
            }
        }
        double least = faint * Arrays.stream(energies).max().orElseThrow();
        return IntStream.range(0, grid.points(DOPPLER))
                .filter(row -> IntStream.rangeClosed(-1, 1)
                        .anyMatch(step ->
                                !(energies[Math.floorMod(grid.steps(row, DOPPLER) + step, energies.length)] < least)))
                .toArray();
    }

    // For each channel, a strip's point for each delay.
    private float[][] newBlock() {
        return new float[channels.size()][Strip.POINT * grid.points(DELAY)];
    }

    /** Room for every point of the cube. */
    public final class Store {
        private final float[][][] blocks = new float[(grid.points(DOPPLER) + Strip.WIDTH - 1) / Strip.WIDTH][][];

        public Store() {
            Arrays.setAll(blocks, any -> newBlock());
        }

        public Grid grid() {
            return grid;
        }

        public List<Channel> channels() {
            return channels;
        }

        /** As {@link Row#copy}, for a point of the grid. */
        public void copy(int point, float[] snapshot) {
            int row = grid.index(point, DOPPLER);
            new Row(blocks[row / Strip.WIDTH], row % Strip.WIDTH, row, snapshot)
                    .copy(grid.index(point, DELAY), snapshot);
        }
    }

    /** One Doppler row. It is overwritten once its user returns. */
    public static final class Row {
        private final float[][] values;
        private final int lane;
        private final int number;
        private final float[] sums;

        private Row(float[][] values, int lane, int number, float[] sums) {
            this.values = values;
            this.lane = lane;
            this.number = number;
            this.sums = sums;
        }

        /** Its index along the grid. */
        public int number() {
            return number;
        }

        /** The grid's point at the index of a delay. */
        public int point(int delay) {
            return number * sums.length + delay;
        }

        /** At each delay, the channels' powers together. */
        public float[] sums() {
            return sums;
        }

        /** Writes each channel's real part at a delay, and after them the imaginary parts. */
        public void copy(int delay, float[] snapshot) {
            int at = Strip.POINT * delay + lane;
            for (int c = 0; c < values.length; c++) {
                snapshot[c] = values[c][at];
                snapshot[values.length + c] = values[c][at + Strip.WIDTH];
            }
        }

        /** The delays with the highest sums, at most about so many. With room for all, it is all. */
        public int[] loudest(int most) {
            if (most >= sums.length) {
                return IntStream.range(0, sums.length).toArray();
            }
            float top = Floats.max(sums);
            double mean = 0;
            for (float sum : sums) {
                mean += sum / sums.length;
            }
            int[] found = new int[most + 1];
            double spread = 1 / Math.sqrt(values.length);
            // From where noise would leave about that many.
            for (double level = mean * (1 + spread * (Math.sqrt(2 * Math.log((double) sums.length / most)) - 0.8));
                    ;
                    level *= 1 + spread / 3) {
                float least = (float) Math.min(level, top);
                int count = 0;
                for (int at = Floats.next(sums, 0, least);
                        at < sums.length && count <= most;
                        at = Floats.next(sums, at + 1, least)) {
                    found[count++] = at;
                }
                if (count <= most || !(least < top)) {
                    return Arrays.copyOf(found, count);
                }
            }
        }
    }

    /** One thread's transforms and their room. Doppler rows go through them side by side, in a {@link Strip}. */
    private final class Worker {
        private final int length = Floats.padded(codes.length);
        private final RowFourier overSlots = new RowFourier(grid.cycle(DOPPLER), length);
        private final Strip spectrum = new Strip(codes.length);
        private final Strip delays = new Strip(grid.cycle(DELAY));

        /** Each bin's point in the two. Bins a whole grid apart turn alike at its points, so they add. */
        private final int[] bins = spectrum.outputs(IntStream.range(0, codes.bins));

        private final int[] places =
                delays.inputs(IntStream.range(0, codes.bins).map(codes::place));
        private final int[] kept =
                delays.outputs(IntStream.range(0, grid.points(DELAY)).map(index -> grid.steps(index, DELAY)));

        /** Split rows: what takes off each Doppler row's phase within a pulse, and the rows without that. */
        private final float[][] turns = new float[radar.samplesPerSlot().isPresent() ? Strip.POINT : 0][length];

        private final float[][] turned = new float[turns.length][length];

        /** A block's values, where no store takes them. */
        private float[][] own = {};

        private final float[] squares = new float[Strip.POINT * kept.length];
        private final float[] sums = new float[kept.length];

        void overPulses(RadarModel model, Sending sending, float[][] samples, IntToDoubleFunction taper, int pair) {
            model.separable()
                    .bySlot(
                            pair / sending.groups,
                            samples,
                            0,
                            pulse -> sending.factor(pair % sending.groups, pulse)
                                    .conjugate()
                                    .times(taper.applyAsDouble(
                                            radar.pulses().get(pulse).slot())),
                            slow[pair]);
            overSlots.transform(slow[pair][0], slow[pair][1]);
        }

        void correlate(
                RadarModel model,
                Sending sending,
                int[] rows,
                Optional<Store> store,
                Consumer<Row> user,
                BooleanSupplier stop) {
            float[][] values =
                    store.map(all -> all.blocks[rows[0] / Strip.WIDTH]).orElseGet(this::ownValues);
            setTurns(rows);
            Arrays.fill(squares, 0);
            for (int c = 0, loaded = -1; c < values.length && !stop.getAsBoolean(); c++) {
                Channel channel = channels.get(c);
                int pair = channel.receiver() * sending.groups + sending.group(channel.transmitter());
                if (pair != loaded) {
                    load(slow[pair], rows);
                    loaded = pair;
                }
                Complex gain = model.gain(channel)
                        .times(sending.weight(channel.transmitter()))
                        .times(codes.unit / Math.sqrt(model.gain()));
                match(channel.transmitter(), gain, values[c]);
            }
            for (int lane = 0; lane < rows.length && !stop.getAsBoolean(); lane++) {
                user.accept(new Row(values, lane, rows[lane], sums(lane)));
            }
        }

        private float[][] ownValues() {
            own = own.length > 0 ? own : newBlock();
            return own;
        }

        private void setTurns(int[] rows) {
            for (int lane = 0; lane < rows.length && turns.length > 0; lane++) {
                double ndf = (double) grid.steps(rows[lane], DOPPLER) / grid.cycle(DOPPLER);
                // The repeats' mean has the phase of their middle.
                Floats.phasors(
                        turns[2 * lane],
                        turns[2 * lane + 1],
                        0,
                        codes.length,
                        -ndf * (radar.repeats() - 1) * radar.repeatInterval() / 2,
                        -ndf / radar.samplesPerSlot().orElseThrow());
            }
        }

        // The spectra of some Doppler rows.
        private void load(float[][][] parts, int[] rows) {
            int count = rows.length;
            float[][] chosen = new float[2 * count][];
            for (int lane = 0; lane < count; lane++) {
                int row = Math.floorMod(grid.steps(rows[lane], DOPPLER), grid.cycle(DOPPLER));
                chosen[2 * lane] = parts[0][row];
                chosen[2 * lane + 1] = parts[1][row];
            }
            for (int row = 0; row < chosen.length && turns.length > 0; row += 2) {
                System.arraycopy(chosen[row], 0, turned[row], 0, length);
                System.arraycopy(chosen[row + 1], 0, turned[row + 1], 0, length);
                Floats.rotate(turned[row], turned[row + 1], turns[row], turns[row + 1]);
            }
            spectrum.setSignals(turns.length > 0 ? turned : chosen, count);
            spectrum.transform();
        }

        private void match(int transmitter, Complex gain, float[] values) {
            delays.setProduct(places, spectrum, bins, filters[transmitter], (float) gain.re(), (float) -gain.im());
            delays.transform();
            delays.copy(kept, values);
            Floats.addPower(squares, values, values, values.length);
        }

        // Each part has been squared twice.
        private float[] sums(int lane) {
            for (int delay = 0, at = lane; delay < sums.length; delay++, at += Strip.POINT) {
                sums[delay] = (squares[at] + squares[at + Strip.WIDTH]) / 2;
            }
            return sums;
        }
    }
}
