package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Weights;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Window;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Vectors;

/**
 * J^T diag(weights) J, bordered by the scale, from a draw of the samples. Each is taken with a chance in proportion to its weight, and counts for
 * those that it stands for.
 *
 * <p>Where the samples are many, atoms that are far apart hardly touch, and the matrix is summed in blocks. The core block has the strong
 * atoms, which decide what is in doubt, with the model's own parameters and the scale. It also has the weak atoms' echo as a whole, since many
 * weak ones together act as a strong one does.
 */
final class SampledGram {
    /** At least this many draws must fall within any one echo. */
    private static final int PER_ECHO = 300;

    /** A block of weak atoms takes every so many of the draws, as it has far fewer parameters than the core. */
    private static final int SPARSER = 4;

    /** With fewer samples in doubt for each parameter, chance couples any two atoms. */
    private static final int ROOMY = 300;

    /** An atom with this share of the power of all atoms and the noise is strong. */
    private static final double STRONG = 0.03;

    /** Atoms whose slopes may overlap by more than this share a block. That changes a variance by its square. */
    private static final double COUPLED = 0.04;

    /** The multiples of these are spread evenly, and are in step neither with each other nor with any period of the data. */
    private static final double GOLDEN = 0.6180339887498949;

    private static final double SILVER = 0.41421356237309515;
    /** Rows of J are added so many at a time, unless they are no longer than this. */
    private static final int BATCH = 32;

    private static final int NARROW = 12;

    /** The draws are summed in so many parts, whatever the threads. */
    private static final int PARTS = 4;

    private final RadarModel model;
    private final Slopes slopes;
    private final List<Atom> atoms;
    private final Weights weights;
    private final int size;

    /** The atoms of each block, the core first. */
    private final List<int[]> blocks;

    /** A sample with at least this weight is always taken. */
    private final double level;

    /** The share of the samples that are looked at. */
    private final double share;

    SampledGram(RadarModel model, Slopes slopes, List<Atom> atoms, Weights weights, Weights.Detail detail) {
        this.model = model;
        this.slopes = slopes;
        this.atoms = atoms;
        this.weights = weights;
        size = model.parameters() * atoms.size() + model.extras();
        Window window = model.paths().radar().window();
        double samples = (double) weights.rows().length * window.samples();
        boolean exact = samples * size * size / 2 < detail.budget;
        blocks = exact || weights.sum() < ROOMY * size
                ? List.of(IntStream.range(0, atoms.size()).toArray())
                : partition();
        int widest = blocks.stream()
                .skip(1)
                .mapToInt(block -> SPARSER * model.parameters() * block.length)
                .max()
                .orElse(0);
        double draws = detail.draws
                * Math.max(
                        Math.max(widest, width(0)),
                        (double) PER_ECHO
                                / Weights.Detail.STEERING.draws
                                * SPARSER
                                * window.samples()
                                / window.codeLength());
        // No weight is over 2. Where even that would be taken only by chance, looking at fewer samples comes to the
        // same.
        level = exact ? 0 : weights.sum() / draws;
        share = Math.min(1, 2 / level);
    }

    // The core's columns are its atoms', the model's own, the scale and the weak echo.
    private int width(int block) {
        return model.parameters() * blocks.get(block).length + (block == 0 ? model.extras() + 2 : 0);
    }

    private List<int[]> partition() {
        double total =
                1 + model.gain() * atoms.stream().mapToDouble(Atom::power).sum();
        int core = atoms.size();
        int[] parent = IntStream.rangeClosed(0, core).toArray();
        for (int k = 0; k < core; k++) {
            Atom atom = atoms.get(k);
            if (model.gain() * atom.power() > STRONG * total || touchesLeakage(atom)) {
                parent[root(parent, k)] = root(parent, core);
            }
            for (int other = 0; other < k; other++) {
                double overlap = 1;
                for (int axis = 0; axis < model.axes().size() && overlap > COUPLED; axis++) {
                    overlap *= envelope(axis, model.bins(atom, atoms.get(other), axis));
                }
                if (overlap > COUPLED) {
                    parent[root(parent, k)] = root(parent, other);
                }
            }
        }
        Map<Integer, List<Integer>> sets = new LinkedHashMap<>(Map.of(root(parent, core), new ArrayList<>()));
        IntStream.range(0, core)
                .forEach(k -> sets.computeIfAbsent(root(parent, k), absent -> new ArrayList<>())
                        .add(k));
        return sets.values().stream()
                .map(set -> set.stream().mapToInt(k -> k).toArray())
                .toList();
    }

    private static int root(int[] parent, int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    // That of a sinc's slope, over the sidelobes of a random aperture.
    private double envelope(int axis, double bins) {
        return Math.min(
                1, Math.max(0.6 / bins, 1 / Math.sqrt(model.axes().get(axis).size())));
    }

    private boolean touchesLeakage(Atom atom) {
        int delay = model.axis(Quantity.DELAY);
        double still =
                envelope(Operator.NDF, Math.abs(model.axes().get(Operator.NDF).bins(atom.frequency(Operator.NDF), 0)));
        return model.leakage().delays().stream()
                .anyMatch(tap -> still
                                * (delay < 0
                                        ? 1
                                        : envelope(
                                                delay,
                                                Math.abs(model.axes()
                                                        .get(delay)
                                                        .bins(atom.frequency(delay), tap / model.unit(delay)))))
                        > COUPLED);
    }

    /** Only its lower triangle counts. */
    double[][] matrix() {
        int[] rows = Arrays.stream(slopes.rowsOf).flatMapToInt(Arrays::stream).toArray();
        double work = Math.min(weights.sum() / level, 2.0 * rows.length * model.codes().length)
                * (width(0) * width(0) + 400.0 * atoms.size());
        Part[] parts = new Part[work < 4e6 ? 1 : PARTS];
        Cores.divide(parts.length, Cores.worth(work), (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                parts[i] = new Part()
                        .sum(
                                Arrays.copyOfRange(
                                        rows, rows.length * i / parts.length, rows.length * (i + 1) / parts.length),
                                i);
            }
        });
        for (int i = 1; i < parts.length; i++) {
            parts[0].add(parts[i]);
        }
        return assembled(parts[0].sums);
    }

    private double[][] assembled(double[][][] sums) {
        double[][] gram = new double[size + 1][size + 1];
        int parameters = model.parameters();
        // How much of the weak echo a step on each parameter makes, by the blocks' own curvature.
        double[] toward = new double[size + 1];
        double energy = 0;
        for (int b = 0; b < blocks.size(); b++) {
            int[] places = places(b);
            for (int i = 0; i < places.length; i++) {
                for (int j = 0; j <= i; j++) {
                    gram[places[i]][places[j]] = sums[b][i][j];
                }
                for (int j = 0; j < places.length && b > 0; j++) {
                    toward[places[i]] +=
                            sums[b][Math.max(i, j)][Math.min(i, j)] * amplitude(places[j] / parameters, j % parameters);
                }
                energy += b > 0 ? toward[places[i]] * amplitude(places[i] / parameters, i % parameters) : 0;
            }
        }
        if (energy > 0) {
            double[] weak = sums[0][width(0) - 1];
            double[] coupling = new double[size + 1];
            int[] core = places(0);
            IntStream.range(0, core.length).forEach(i -> coupling[core[i]] = weak[i]);
            Vectors.mix(toward, 1 / energy, toward, 0, toward);
            for (int i = 0; i <= size; i++) {
                Vectors.add(
                        gram[i],
                        (weak[core.length] - energy) * toward[i] + coupling[i],
                        toward,
                        toward[i],
                        coupling,
                        i + 1);
            }
        }
        return gram;
    }

    private double amplitude(int atom, int parameter) {
        return parameter > 1
                ? 0
                : parameter == 0
                        ? atoms.get(atom).amplitude().re()
                        : atoms.get(atom).amplitude().im();
    }

    private int[] places(int block) {
        IntStream own = Arrays.stream(blocks.get(block))
                .flatMap(k -> IntStream.range(model.parameters() * k, model.parameters() * (k + 1)));
        return (block == 0 ? IntStream.concat(own, IntStream.rangeClosed(size - model.extras(), size)) : own).toArray();
    }

    /** The blocks' sums over some rows of samples. */
    private final class Part {
        final double[][][] sums = new double[blocks.size()][][];

        /** For each block, the rows of J that wait to be added. */
        private final double[][][] waiting = new double[blocks.size()][][];

        private final int[] filled = new int[blocks.size()];
        private final int extras = model.parameters() * blocks.get(0).length;
        private final int gains = model.calibration().isPresent() ? extras : -1;
        private final int parameters = model.parameters();
        private int drawn;

        Part() {
            Arrays.setAll(sums, b -> new double[width(b)][width(b)]);
            Arrays.setAll(waiting, b -> new double[BATCH][width(b)]);
        }

        // Rows come by receiver, so that a batch is mostly zeros among the leakage.
        Part sum(int[] rows, int seed) {
            int samples = model.codes().length;
            double draw = seed * SILVER;
            double place = 0;
            for (int pair : rows) {
                for (int row = 2 * pair; row < 2 * pair + 2; row++, place -= samples) {
                    float[] weight = weights.rows()[row];
                    for (;
                            place < samples;
                            place += share == 1 ? 1 : (0.5 + fraction(draw * 7 + drawn * SILVER)) / share) {
                        draw = fraction(draw + GOLDEN);
                        double own = weight[(int) place];
                        if (own > draw * level * share) {
                            take(row, (int) place, Math.sqrt(Math.max(own / share, level)));
                        }
                    }
                }
            }
            IntStream.range(0, sums.length).forEach(this::flush);
            Arrays.stream(sums)
                    .skip(1)
                    .flatMap(Arrays::stream)
                    .forEach(row -> Arrays.setAll(row, j -> SPARSER * row[j]));
            return this;
        }

        private void take(int row, int sample, double root) {
            double[] core = waiting[0][filled[0]];
            slopes.byExtras(row, sample, root, core, extras);
            core[core.length - 2] = root * weights.scaleSlopes()[row][sample];
            core[core.length - 1] = 0;
            boolean all = drawn++ % SPARSER == 0;
            for (int b = blocks.size() - 1; b >= 0; b--) {
                int[] block = blocks.get(b);
                double[] own = waiting[b][filled[b]];
                for (int i = 0; i < block.length; i++) {
                    double echo = b == 0 || all
                            ? slopes.byAtom(block[i], row, sample, root, own, parameters * i, b == 0 ? gains : -1)
                            : root * slopes.echo(block[i], row, sample);
                    core[core.length - 1] += b == 0 ? 0 : echo;
                }
                if (b > 0 && all && own.length <= NARROW) {
                    addOuter(sums[b], own);
                } else if ((b == 0 || all) && ++filled[b] == BATCH) {
                    flush(b);
                }
            }
        }

        private static void addOuter(double[][] lower, double[] row) {
            for (int i = 0; i < row.length; i++) {
                double[] sums = lower[i];
                for (int j = 0; j <= i; j++) {
                    sums[j] += row[i] * row[j];
                }
            }
        }

        private void flush(int block) {
            int count = filled[block];
            if (count % 2 == 1) {
                Arrays.fill(waiting[block][count++], 0);
            }
            Vectors.addOuter(sums[block], waiting[block], waiting[block], count);
            filled[block] = 0;
        }

        void add(Part other) {
            for (int b = 0; b < sums.length; b++) {
                for (int i = 0; i < sums[b].length; i++) {
                    for (int j = 0; j <= i; j++) {
                        sums[b][i][j] += other.sums[b][i][j];
                    }
                }
            }
        }
    }

    private static double fraction(double value) {
        return value - (int) value;
    }
}
