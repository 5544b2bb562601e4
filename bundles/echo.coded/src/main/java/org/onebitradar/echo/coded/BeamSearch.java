package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Vectors;

/**
 * Looks for the fewest atoms that explain a {@link Sketch}. It keeps the best few sets of each size, and from each makes
 * others with one atom more or one fewer, so a wrong early choice is neither fatal nor final.
 */
final class BeamSearch {

    /** Each set gives so many with one atom more, and as many with one fewer. More would only repeat what a wider beam finds. */
    private static final int BRANCHES = 4;

    /** The peaks of the residual among which the most useful new atoms are sought. */
    private static final int PEAKS = 14;

    /** A sketch is not the data, so a few sets are offered, down to this many nats below the present one. */
    private static final double DOUBT = 6;

    /** So are smaller sets that leave less than this share of it, as coarse outputs at a high SNR fix the echo only roughly. */
    private static final double NEAR = 0.08;

    /** Each offer costs a search on the data. */
    private static final int OFFERED = 6;

    /** Sets of one size are much alike, and must leave room for other sizes. */
    private static final int OFFERED_OF_A_SIZE = 3;

    /** The time grows with the width, and the budget seldom allows more. */
    private static final int WIDEST = 128;

    private final Sketch sketch;
    private final Progress progress;
    private final int[] grid = {1, 1};
    /** For each of two axes and each grid point, the conjugate steering of the samples; the second is transposed. */
    private final double[][][] first;

    private final double[][][] second;
    private final List<List<Sketch.Guess>> bySize = new ArrayList<>();
    private final Set<Sketch.Guess> expanded = new HashSet<>();
    private final double noise;
    private double left;

    /** The budget is about the multiplications that it may take. */
    BeamSearch(Sketch sketch, double budget, Progress progress) {
        this.sketch = sketch;
        this.progress = progress;
        int last = sketch.axes.size() - 1;
        grid[0] = last == 0 ? 1 : 3 * sketch.axes.get(0).size();
        grid[1] = (last == 0 ? 4 : 3) * sketch.axes.get(last).size();
        boolean affordable = 100.0 * grid[0] * grid[1] * sketch.size < budget;
        first = new double[affordable ? grid[0] : 0][2][sketch.size];
        second = new double[sketch.size][2][affordable ? grid[1] : 0];
        left = budget;
        for (int i = 0; i < sketch.size && affordable; i++) {
            for (int g = 0; g < grid[0]; g++) {
                Complex turn = Complex.polar(
                        sketch.gains[i], last == 0 ? 0 : -2 * Math.PI * frequency(0, g) * sketch.places[0][i]);
                first[g][0][i] = turn.re();
                first[g][1][i] = turn.im();
            }
            for (int g = 0; g < grid[1]; g++) {
                Complex turn = Complex.polar(1, -2 * Math.PI * frequency(1, g) * sketch.places[last][i]);
                second[i][0][g] = turn.re();
                second[i][1][g] = turn.im();
            }
        }
        // The sketch is only as true as the fit that it came from.
        noise = sketch.size + 1e-4 * Vectors.dot(sketch.samples, sketch.samples);
    }

    /** The sets that may explain the sketch better than the present atoms, best first, with at most {@code room} atoms more. */
    List<List<Atom>> betterThan(List<Atom> present, int room) {
        Sketch.Guess now = sketch.new Guess(sketch.set(present)).polished();
        int most = Math.min(
                present.size() + (now.cost > 3 * noise ? Math.min(2, room) : 0), 2 * sketch.size / sketch.stride());
        for (int size = 0; size <= Math.max(most, present.size()); size++) {
            bySize.add(new ArrayList<>());
        }
        offer(sketch.new Guess(new double[0]));
        offer(now);
        // The more of the samples' freedom the present atoms use up, the likelier they are wrong, and the harder the
        // truth is to find.
        double widest = Math.min(WIDEST, Math.pow(2, 8.0 * present.size() * sketch.stride() / (2 * sketch.size)));
        for (int width = 2; width < 2 * widest && left > 0 && first.length > 0; width *= 2) {
            sweep(width, most);
            Sketch.Guess best = bySize.stream()
                    .flatMap(sets -> sets.stream().limit(1))
                    .min(Comparator.comparingDouble(this::score))
                    .orElseThrow();
            if (best.units.length < present.size()
                    && misfit(best) < 1.5 * noise
                    && best.set.length < 1.3 * sketch.size) {
                break;
            }
        }
        double near = NEAR * Vectors.dot(sketch.samples, sketch.samples);
        return bySize.stream()
                .flatMap(sets -> sets.stream().limit(OFFERED_OF_A_SIZE))
                .filter(guess -> guess.units.length > 0 && !alike(now.set, guess.set))
                .filter(guess -> score(guess) < score(now) + DOUBT
                        || (guess.units.length < present.size() && misfit(guess) < near))
                .sorted(Comparator.comparingDouble(guess -> score(guess, near / 10)))
                .limit(OFFERED)
                .map(guess -> sketch.atoms(guess.set))
                .toList();
    }

    /** What is left of the budget. */
    double left() {
        return left;
    }

    // Minus the log-likelihood at the best noise level, and a price for each atom.
    private double score(Sketch.Guess guess) {
        return score(guess, 0);
    }

    private double score(Sketch.Guess guess, double doubt) {
        return sketch.size * Math.log(misfit(guess) + noise + doubt)
                + guess.units.length * Math.log((double) grid[0] * grid[1]) * 0.8;
    }

    private static double misfit(Sketch.Guess guess) {
        return Vectors.dot(guess.residual, guess.residual);
    }

    // Until the best few of every size have all been grown and shrunk.
    private void sweep(int width, int most) {
        for (int size = 0; size < bySize.size() && left > 0 && first.length > 0; ) {
            Optional<Sketch.Guess> next = bySize.get(size).stream()
                    .limit(width)
                    .filter(guess -> !expanded.contains(guess))
                    .findFirst();
            if (next.isEmpty()) {
                size++;
                continue;
            }
            progress.step(0);
            expanded.add(next.get());
            Stream.concat(size < most ? grown(next.get()) : Stream.empty(), shrunk(next.get()))
                    .forEach(this::polish);
            size = Math.max(0, size - 1);
        }
    }

    private void polish(double[] set) {
        if (bySize.get(set.length / sketch.stride()).stream().noneMatch(known -> alike(known.set, set))) {
            left -= 4.0 * set.length * sketch.size * (set.length + 20);
            offer(sketch.new Guess(set).polished());
        }
    }

    private void offer(Sketch.Guess guess) {
        List<Sketch.Guess> sets = bySize.get(guess.units.length);
        if (sets.stream().noneMatch(known -> alike(known.set, guess.set))) {
            sets.add(
                    (int) sets.stream()
                            .filter(known -> known.cost <= guess.cost)
                            .count(),
                    guess);
            sets.subList(Math.min(WIDEST, sets.size()), sets.size()).clear();
        }
    }

    // Whether each atom of one set is within a third of a bin of one of the other's.
    private boolean alike(double[] one, double[] other) {
        for (int at = other.length - sketch.stride(); at >= 0; at -= sketch.stride()) {
            boolean found = false;
            for (int k = 0; k < one.length && !found; k += sketch.stride()) {
                found = true;
                for (int axis = 0; axis < sketch.axes.size() && found; axis++) {
                    found = Math.abs(sketch.axes.get(axis).bins(one[k + 2 + axis], other[at + 2 + axis])) < 1.0 / 3;
                }
            }
            if (!found) {
                return false;
            }
        }
        return true;
    }

    // Without one of the weakest atoms.
    private Stream<double[]> shrunk(Sketch.Guess guess) {
        double[] set = guess.set;
        int stride = sketch.stride();
        return IntStream.range(0, guess.units.length > 1 ? guess.units.length : 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> Math.hypot(set[stride * k], set[stride * k + 1])))
                .limit(BRANCHES)
                .map(k -> IntStream.range(0, set.length)
                        .filter(i -> i / stride != k)
                        .mapToDouble(i -> set[i])
                        .toArray());
    }

    // With one more atom. A peak is judged by the part of its atom that the others cannot stand in for.
    private Stream<double[]> grown(Sketch.Guess guess) {
        List<double[]> basis = new ArrayList<>();
        for (double[] unit : guess.units) {
            double[] rest = outside(basis, unit);
            double norm = Math.sqrt(Vectors.dot(rest, rest)) + 1e-150;
            Arrays.setAll(rest, i -> rest[i] / norm);
            basis.addAll(List.of(rest, sketch.turned(rest)));
        }
        @SuppressWarnings("ArrayRecordComponent") // never changed or compared
        record Candidate(double[] atom, double fall) {}
        double least = 0.02 * Vectors.dot(sketch.gains, sketch.gains);
        return peaks(guess.residual).stream()
                .map(place -> {
                    double[] rest = outside(basis, sketch.unit(place, 0));
                    double energy = Math.max(least, Vectors.dot(rest, rest));
                    Complex amplitude = new Complex(
                                    Vectors.dot(rest, guess.residual), Vectors.dot(sketch.turned(rest), guess.residual))
                            .times(1 / energy);
                    return new Candidate(
                            DoubleStream.concat(DoubleStream.of(amplitude.re(), amplitude.im()), Arrays.stream(place))
                                    .toArray(),
                            Math.pow(amplitude.abs(), 2) * energy);
                })
                .sorted(Comparator.comparingDouble(candidate -> -candidate.fall()))
                .limit(guess.units.length == 0 ? PEAKS : BRANCHES)
                .map(candidate -> DoubleStream.concat(Arrays.stream(guess.set), Arrays.stream(candidate.atom()))
                        .toArray());
    }

    private static double[] outside(List<double[]> basis, double[] vector) {
        double[] rest = vector.clone();
        for (int i = 0; i < basis.size(); i += 2) {
            Vectors.add(
                    rest,
                    -Vectors.dot(basis.get(i), rest),
                    basis.get(i),
                    -Vectors.dot(basis.get(i + 1), rest),
                    basis.get(i + 1),
                    rest.length);
        }
        return rest;
    }

    // The frequencies of the residual's highest peaks.
    private List<double[]> peaks(double[] residual) {
        left -= 1.5 * grid[0] * grid[1] * sketch.size;
        double[][] power = new double[grid[0]][grid[1]];
        double[] re = new double[grid[1]];
        double[] im = new double[grid[1]];
        for (int g = 0; g < grid[0]; g++) {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            for (int i = 0; i < sketch.size; i++) {
                double a = residual[i] * first[g][0][i] - residual[sketch.size + i] * first[g][1][i];
                double b = residual[i] * first[g][1][i] + residual[sketch.size + i] * first[g][0][i];
                Vectors.add(re, a, second[i][0], -b, second[i][1], grid[1]);
                Vectors.add(im, a, second[i][1], b, second[i][0], grid[1]);
            }
            Arrays.setAll(power[g], h -> re[h] * re[h] + im[h] * im[h]);
        }
        PriorityQueue<int[]> tops = new PriorityQueue<>(Comparator.comparingDouble(top -> power[top[0]][top[1]]));
        double least = 0;
        for (int g = 0; g < grid[0]; g++) {
            for (int h = 0; h < grid[1]; h++) {
                double level = power[g][h];
                if (level > least
                        && level >= Math.max(power[g][(h + 1) % grid[1]], power[g][(h + grid[1] - 1) % grid[1]])
                        && level >= Math.max(power[(g + 1) % grid[0]][h], power[(g + grid[0] - 1) % grid[0]][h])) {
                    tops.add(new int[] {g, h});
                    if (tops.size() > PEAKS) {
                        int[] lowest = tops.remove();
                        least = power[lowest[0]][lowest[1]];
                    }
                }
            }
        }
        return tops.stream()
                .map(top -> sketch.axes.size() == 1
                        ? new double[] {frequency(1, top[1])}
                        : new double[] {frequency(0, top[0]), frequency(1, top[1])})
                .toList();
    }

    private double frequency(int axis, int point) {
        return (point + 0.5) / grid[axis] - 0.5;
    }
}
