package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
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
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.RowFourier;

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

    /** Doppler rows go through the transforms so many at a time: two of the widest vectors. */
    private static final int LANES = 32;

    private final CodedRadar radar;
    private final Codes codes;
    private final Grid grid;
    private final List<Channel> channels;
    private final int lanes;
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
        lanes = Math.min(LANES, Floats.padded(grid.points(DOPPLER)));
    }

    /** About the memory that one thread's search of a radar takes: the Doppler rows, a block of them at every delay, and the beams. */
    public static double bytes(CodedRadar radar) {
        Antennas antennas = radar.antennas();
        double channels = (double) radar.receivers() * radar.transmitters();
        double beams = 4 * antennas.aperture() * (antennas.hasHeights() ? 4 * antennas.heightAperture() : 1);
        return 16.0 * radar.receivers() * new Sending(radar, false).groups * radar.slots() * (radar.samples() + 4)
                + channels * (8 * (LANES + 4) * (radar.window().hasRange() ? 2.0 * radar.samples() : 1) + 12 * beams);
    }

    public Grid grid() {
        return grid;
    }

    public List<Channel> channels() {
        return channels;
    }

    /**
     * Hands each Doppler row to a user. Each thread asks for a user of its own.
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

    /** The same, and it keeps the rows in any store. */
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
                worker -> pair -> workers.get(worker).overPulses(model, sending, samples, taper, pair));
        int[] firsts = blocks(faint);
        // One block of a large array takes long, so it looks too. Only the calling thread may ask the progress.
        Thread caller = Thread.currentThread();
        AtomicBoolean stopped = new AtomicBoolean();
        BooleanSupplier stop = () -> {
            if (Thread.currentThread().equals(caller) && progress.cancelled()) {
                stopped.set(true);
            }
            return stopped.get();
        };
        Cores.each(firsts.length, threads, stop, worker -> {
            Consumer<Row> user = users.get();
            return block -> workers.get(worker).correlate(model, sending, firsts[block], store, user, stop);
        });
        progress.quiet().step(0);
    }

    // The first row of each block that is not too faint.
    private int[] blocks(double faint) {
        float[] room = new float[Floats.ROOM];
        double[] energies = new double[grid.points(DOPPLER)];
        for (int row = 0; row < energies.length && faint > 0; row++) {
            int at = Math.floorMod(grid.steps(row, DOPPLER), grid.cycle(DOPPLER));
            energies[row] = Arrays.stream(slow)
                    .flatMap(Arrays::stream)
                    .mapToDouble(part -> Floats.dot(part[at], part[at], room))
                    .sum();
        }
        double least = faint * Arrays.stream(energies).max().orElseThrow();
        return IntStream.iterate(0, first -> first < energies.length, first -> first + lanes)
                .filter(first -> Arrays.stream(energies, first, Math.min(energies.length, first + lanes))
                        .anyMatch(energy -> !(energy < least)))
                .toArray();
    }

    // For each channel and then each delay, the lanes' real parts and their imaginary parts.
    private float[][] newBlock() {
        return new float[channels.size()][2 * lanes * grid.points(DELAY)];
    }

    /** Room for every point of the cube. */
    public final class Store {
        private final float[][][] blocks = new float[(grid.points(DOPPLER) + lanes - 1) / lanes][][];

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
            new Row(blocks[row / lanes], row % lanes, row, snapshot).copy(grid.index(point, DELAY), snapshot);
        }
    }

    /** One Doppler row. It is overwritten once its user returns. */
    public final class Row {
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
            int at = 2 * lanes * delay + lane;
            for (int c = 0; c < values.length; c++) {
                snapshot[c] = values[c][at];
                snapshot[values.length + c] = values[c][at + lanes];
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

    /** One thread's transforms and their room. Rows of lanes have real parts, then imaginary parts. */
    private final class Worker {
        private final RowFourier overSlots = new RowFourier(grid.cycle(DOPPLER), Floats.padded(codes.length));
        private final RowFourier overSamples = new RowFourier(codes.length, lanes);
        private final RowFourier overBins = new RowFourier(grid.cycle(DELAY), lanes);
        private final float[][][] turns = new float[2][radar.samplesPerSlot().isPresent() ? codes.length : 0][lanes];
        private final float[][][] spectrum = new float[2][codes.length][lanes];
        private final float[][][] out = new float[2][grid.cycle(DELAY)][lanes];

        /** A block's values, where no store takes them. */
        private float[][] own = {};

        private final float[][] sums = new float[grid.points(DELAY)][lanes];
        /** The lanes in use, as the last block may have few rows. */
        private int width;

        private final float[][] byLane = new float[lanes][grid.points(DELAY)];

        void overPulses(RadarModel model, Sending sending, float[][] samples, IntToDoubleFunction taper, int pair) {
            float[][][] rows = slow[pair];
            Plane.clear(rows);
            for (int row : model.separable().rowsOf[pair / sending.groups]) {
                int pulse = row / radar.activeReceivers();
                int slot = radar.pulses().get(pulse).slot();
                Complex factor = sending.factor(pair % sending.groups, pulse).times(taper.applyAsDouble(slot));
                Floats.turn(
                        rows[0][slot],
                        rows[1][slot],
                        (float) factor.re(),
                        (float) -factor.im(),
                        samples[2 * row],
                        samples[2 * row + 1],
                        rows[0][slot].length);
            }
            overSlots.transform(rows[0], rows[1]);
        }

        void correlate(
                RadarModel model,
                Sending sending,
                int first,
                Optional<Store> store,
                Consumer<Row> user,
                BooleanSupplier stop) {
            float[][] values = store.map(all -> all.blocks[first / lanes]).orElseGet(this::ownValues);
            int count = Math.min(lanes, grid.points(DOPPLER) - first);
            width = Math.min(lanes, (count + 7) & -8);
            setTurns(first);
            for (float[] row : sums) {
                Arrays.fill(row, 0);
            }
            for (int c = 0, loaded = -1; c < values.length && !stop.getAsBoolean(); c++) {
                Channel channel = channels.get(c);
                int pair = channel.receiver() * sending.groups + sending.group(channel.transmitter());
                if (pair != loaded) {
                    load(slow[pair], first);
                    loaded = pair;
                }
                Complex gain = model.gain(channel)
                        .times(sending.weight(channel.transmitter()))
                        .times(codes.unit / Math.sqrt(model.gain()));
                match(channel.transmitter(), gain, values[c]);
            }
            Floats.transpose(sums, sums.length, byLane, 0, count, 0);
            for (int lane = 0; lane < count && !stop.getAsBoolean(); lane++) {
                user.accept(new Row(values, lane, first + lane, byLane[lane]));
            }
        }

        private float[][] ownValues() {
            own = own.length > 0 ? own : newBlock();
            return own;
        }

        private void setTurns(int first) {
            if (turns[0].length == 0) {
                return;
            }
            double[][] step = new double[2][lanes];
            double[][] turn = new double[2][lanes];
            for (int lane = 0; lane < lanes; lane++) {
                Complex one = Cycles.turn(-grid.steps(first + lane, DOPPLER)
                        / radar.samplesPerSlot().orElseThrow()
                        / grid.cycle(DOPPLER));
                step[0][lane] = one.re();
                step[1][lane] = one.im();
                // The repeats' mean has the phase of their middle.
                Complex start = Cycles.turn(-grid.steps(first + lane, DOPPLER)
                        * (radar.repeats() - 1)
                        * radar.repeatInterval()
                        / 2
                        / grid.cycle(DOPPLER));
                turn[0][lane] = start.re();
                turn[1][lane] = start.im();
            }
            for (int l = 0; l < codes.length; l++) {
                for (int lane = 0; lane < lanes; lane++) {
                    double re = turn[0][lane];
                    double im = turn[1][lane];
                    turns[0][l][lane] = (float) re;
                    turns[1][l][lane] = (float) im;
                    turn[0][lane] = re * step[0][lane] - im * step[1][lane];
                    turn[1][lane] = re * step[1][lane] + im * step[0][lane];
                }
            }
        }

        // The spectra of some Doppler rows.
        private void load(float[][][] rows, int first) {
            float[][] chosen = new float[lanes][];
            for (int part = 0; part < 2; part++) {
                for (int lane = 0; lane < lanes; lane++) {
                    chosen[lane] = rows[part][Math.floorMod(grid.steps(first + lane, DOPPLER), grid.cycle(DOPPLER))];
                }
                Floats.transpose(chosen, width, spectrum[part], 0, codes.length, 0);
            }
            for (int l = 0; l < turns[0].length; l++) {
                Floats.rotate(spectrum[0][l], spectrum[1][l], turns[0][l], turns[1][l]);
            }
            overSamples.transform(spectrum[0], spectrum[1], width);
        }

        // Bins a whole grid apart turn alike at its points, so they add.
        private void match(int transmitter, Complex gain, float[] kept) {
            int cycle = grid.cycle(DELAY);
            double[] codeRe = codes.spectra[2 * transmitter];
            double[] codeIm = codes.spectra[2 * transmitter + 1];
            for (int i = 0, bin = (codes.bins + 1) / 2 % codes.bins, at = Math.floorMod(-codes.place(bin), cycle);
                    i < Math.max(cycle, codes.bins);
                    i++) {
                float re = (float) (gain.re() * codeRe[bin] - gain.im() * codeIm[bin]);
                float im = (float) -(gain.re() * codeIm[bin] + gain.im() * codeRe[bin]);
                int sample = bin < codes.length ? bin : bin % codes.length;
                if (i >= codes.bins) {
                    Arrays.fill(out[0][at], 0);
                    Arrays.fill(out[1][at], 0);
                } else if (i < cycle) {
                    Floats.turn(out[0][at], out[1][at], re, im, spectrum[0][sample], spectrum[1][sample], width);
                } else {
                    Floats.add(out[0][at], out[1][at], re, im, spectrum[0][sample], spectrum[1][sample], width);
                }
                bin = bin + 1 < codes.bins ? bin + 1 : 0;
                at = at + 1 < cycle ? at + 1 : 0;
            }
            overBins.transform(out[1], out[0], width);
            for (int delay = 0, at = Math.floorMod(grid.steps(0, DELAY), cycle);
                    delay < sums.length;
                    delay++, at = at + 1 < cycle ? at + 1 : 0) {
                Floats.addPower(sums[delay], out[0][at], out[1][at], width);
                System.arraycopy(out[0][at], 0, kept, 2 * lanes * delay, lanes);
                System.arraycopy(out[1][at], 0, kept, 2 * lanes * delay + lanes, lanes);
            }
        }
    }
}
