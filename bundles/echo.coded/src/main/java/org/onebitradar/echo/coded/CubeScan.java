package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.model.Beams;
import org.onebitradar.echo.coded.model.Grid;
import org.onebitradar.echo.coded.model.RadarCube;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Floats;

/**
 * One sweep of a {@link RadarCube} for its peaks. A target raises the channels' powers together, so only the points where those are highest
 * are formed into beams, unless there is time for all.
 */
final class CubeScan {
    /** The multiplications that beams may always take, and otherwise the beams that they may take for each point of the cube. */
    private static final double BUDGET = 3e7;

    private static final double BEAMS_PER_POINT = 3;

    private static final int LEAST_PER_ROW = 8;

    /** The points along each Doppler row from which its floor is taken. */
    private static final int PROBES = 64;

    /** The rises from which the floor of the whole cube is taken. */
    static final int DRAWS = 4096;

    /** Lobes of one point are listed down to this share of its highest. */
    private static final double LOBE = 0.4;

    /**
     * A peak.
     *
     * @param place the atom's frequencies
     * @param sum the cube's, with its phase at the centre of the aperture, times the beam's factor
     * @param floor the mean rise in its beam along its Doppler row
     * @param alone whether it has most of what all directions have there
     * @param atom the one on whose flank it is, or -1
     */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    record Hit(int point, double rise, double[] place, Complex sum, double floor, boolean alone, int atom) {}

    private final RadarModel model;
    private final Grid grid;
    private final Beams beams;
    private final float[] factors;
    private final double least;
    private final int formed;

    /** For each point near some atoms, their numbers; and for each atom, the beams near it. */
    private final NavigableMap<Integer, List<Integer>> flanks = new TreeMap<>();

    private final int[][] nearBeams;

    /** Each point's highest rise over the beams; 0 where none were formed. */
    private final float[] best;

    private final List<List<Hit>> byRow = new ArrayList<>();
    private final float[] draws;

    /**
     * Sweeps it at once.
     *
     * @param factors from each beam's power to its rise
     * @param least the lowest rise to list, beside the highest of each row
     * @param faint rows with less than this share of the loudest one's energy may be passed over
     */
    CubeScan(
            RadarModel model,
            RadarCube cube,
            Optional<RadarCube.Store> store,
            Beams beams,
            float[][] samples,
            float[] factors,
            List<Atom> atoms,
            double least,
            double faint,
            Progress progress) {
        this.model = model;
        this.beams = beams;
        this.factors = factors;
        this.least = least;
        grid = cube.grid();
        int rows = grid.points(RadarCube.DOPPLER);
        formed = (int) Math.max(
                LEAST_PER_ROW,
                Math.max(
                        BUDGET / beams.cost() / rows,
                        BEAMS_PER_POINT
                                * grid.points(RadarCube.DELAY)
                                / beams.grid().size()));
        best = new float[grid.size()];
        draws = new float[(DRAWS + rows - 1) / rows * rows];
        byRow.addAll(Collections.nCopies(rows, List.of()));
        nearBeams = new int[atoms.size()][];
        for (int k = 0; k < atoms.size(); k++) {
            Atom atom = atoms.get(k);
            nearBeams[k] = beams.grid()
                    .around(model.angles().stream().mapToDouble(atom::frequency).toArray());
            for (int point : grid.around(
                    model.hasRange() ? atom.frequency(model.axis(Quantity.DELAY)) : 0, atom.frequency(Operator.NDF))) {
                flanks.computeIfAbsent(point, absent -> new ArrayList<>()).add(k);
            }
        }
        cube.forEach(
                model,
                samples,
                slot -> 1,
                faint,
                store,
                progress,
                () -> new Sweeper(cube.channels().size())::sweep);
    }

    /** The peaks, and the highest point on the flank of each atom in each row. */
    Stream<Hit> hits() {
        return byRow.stream()
                .flatMap(List::stream)
                .filter(hit -> hit.atom >= 0 || grid.isTop(best, hit.point, RadarCube.DOPPLER))
                .map(this::between);
    }

    /** The rises at points and beams that are spread over the whole cube. */
    float[] draws() {
        return draws;
    }

    private Hit between(Hit hit) {
        if (hit.atom >= 0) {
            return hit;
        }
        double[] place = hit.place.clone();
        place[Operator.NDF] = grid.top(best, hit.point, RadarCube.DOPPLER);
        if (model.hasRange()) {
            place[model.axis(Quantity.DELAY)] = grid.top(best, hit.point, RadarCube.DELAY);
        }
        double lift = grid.lift(best, hit.point);
        return new Hit(
                hit.point, hit.rise * lift, place, hit.sum.times(Math.sqrt(lift)), hit.floor, hit.alone, hit.atom);
    }

    // The mean of exponential values, from all but the highest, which may be targets. A median would miss the sidelobes
    // of Gold codes, of which
    // three in four are 0.
    private static double floor(float[] rises) {
        int left = rises.length / 16;
        float[] highest = new float[left + 1];
        double sum = 0;
        for (float rise : rises) {
            sum += rise;
            if (rise > highest[0]) {
                highest[0] = rise;
                Arrays.sort(highest);
            }
        }
        for (float rise : highest) {
            sum -= rise - highest[0];
        }
        return sum / (rises.length - left);
    }

    /** One thread's work on the rows. */
    private final class Sweeper {
        private final Beams.Former former = beams.new Former(factors);
        private final float[][] probes;
        private final float[][] byChannel;
        private final float[] ones = new float[factors.length];
        private final float[] room = new float[Floats.ROOM];

        Sweeper(int channels) {
            probes = new float[Math.min(PROBES, grid.points(RadarCube.DELAY))][2 * channels];
            byChannel = new float[2 * channels][probes.length];
            Arrays.fill(ones, 1);
        }

        void sweep(RadarCube.Row row) {
            int delays = row.sums().length;
            for (int i = 0; i < probes.length; i++) {
                row.copy((2 * i + 1) * delays / (2 * probes.length), probes[i]);
            }
            Floats.transpose(probes, probes.length, byChannel, 0, byChannel.length, 0);
            for (int each = draws.length / byRow.size(), i = row.number() * each; i < (row.number() + 1) * each; i++) {
                // A large prime stride spreads them over the beams.
                int beam = (int) ((i * 1_000_003L + i / probes.length) % factors.length);
                draws[i] = (float) (factors[beam] * beams.power(probes[i % probes.length], beam));
            }
            int first = row.point(0);
            int[] loud = row.loudest(formed);
            int[] near = flanks.subMap(first, first + delays).keySet().stream()
                    .mapToInt(point -> point - first)
                    .toArray();
            Map<Integer, Supplier<Hit>> onFlanks = new TreeMap<>();
            Map<Integer, Float> highest = new HashMap<>();
            former.forEach(row, loud, (delay, powers, re, im) -> best[first + delay] = Floats.max(powers));
            former.forEach(row, near, (delay, powers, re, im) -> {
                best[first + delay] = Floats.max(powers);
                for (int atom : flanks.getOrDefault(first + delay, List.of())) {
                    for (int beam : nearBeams[atom]) {
                        if (powers[beam] > highest.getOrDefault(atom, -1f)) {
                            highest.put(atom, powers[beam]);
                            onFlanks.put(atom, hit(first + delay, beam, powers, new Complex(re[beam], im[beam]), atom));
                        }
                    }
                }
            });
            List<Hit> hits = new ArrayList<>(
                    onFlanks.values().stream().map(Supplier::get).toList());
            int[] all =
                    IntStream.concat(Arrays.stream(loud), Arrays.stream(near)).toArray();
            double level = Math.min(
                    least,
                    Arrays.stream(all)
                            .mapToDouble(delay -> best[first + delay])
                            .max()
                            .orElse(0));
            int[] tops = Arrays.stream(all)
                    .filter(delay -> best[first + delay] >= level && grid.isTop(best, first + delay, RadarCube.DELAY))
                    .distinct()
                    .toArray();
            former.forEach(row, tops, (delay, powers, re, im) -> {
                int top = Floats.next(powers, 0, best[first + delay]) % powers.length;
                float lowest = (float) Math.max(least, LOBE * powers[top]);
                for (int beam = 0; beam < powers.length; beam++) {
                    if (beam == top || (powers[beam] > lowest && beams.grid().isTop(powers, beam))) {
                        hits.add(hit(first + delay, beam, powers, new Complex(re[beam], im[beam]), -1)
                                .get());
                    }
                }
            });
            byRow.set(row.number(), hits);
        }

        // The powers are read at once, and the rest is done only for a hit that is kept.
        private Supplier<Hit> hit(int point, int beam, float[] powers, Complex sum, int atom) {
            double[] place = new double[model.axes().size()];
            double[] exact = new double[place.length];
            for (int i = 0; i < model.angles().size(); i++) {
                place[model.angles().get(i)] = beams.grid().top(powers, beam, i);
                exact[model.angles().get(i)] = beams.grid().frequency(beam, i);
            }
            double lift = atom < 0 ? beams.grid().lift(powers, beam) : 1;
            double rise = powers[beam] * lift;
            boolean alone = 2 * rise * powers.length > (probes[0].length / 2.0) * Floats.dot(powers, ones, room);
            return () -> {
                exact[Operator.NDF] = grid.frequency(point, RadarCube.DOPPLER);
                place[Operator.NDF] = model.axes().get(Operator.NDF).allowed(exact[Operator.NDF]);
                if (model.hasRange()) {
                    exact[model.axis(Quantity.DELAY)] = grid.frequency(point, RadarCube.DELAY);
                    place[model.axis(Quantity.DELAY)] = grid.frequency(point, RadarCube.DELAY);
                }

                Complex centred = sum.times(model.atOrigin(new Atom(new Complex(Math.sqrt(lift), 0), exact))
                        .conjugate());
                return new Hit(
                        point,
                        rise,
                        place,
                        centred.times(factors[beam]),
                        factors[beam] * floor(beams.powers(byChannel, beam)),
                        alone,
                        atom);
            };
        }
    }
}
