package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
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

    /** For each Doppler row, the numbers of the atoms near it; and for each atom, the delays and the beams near it. */
    private final List<List<Integer>> nearRows;

    private final int[][] nearDelays;
    private final int[][] nearBeams;

    /** Each point's highest rise over the beams; 0 where none were formed. */
    private final float[] best;

    private final List<List<Hit>> byRow = new ArrayList<>();
    private final float[] draws;

    /**
     * Sweeps it at once, or as far as it gets before it is cancelled.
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
        nearDelays = new int[atoms.size()][];
        nearRows = Stream.<List<Integer>>generate(ArrayList::new).limit(rows).toList();
        for (int k = 0; k < atoms.size(); k++) {
            Atom atom = atoms.get(k);
            nearBeams[k] = beams.grid()
                    .around(model.angles().stream().mapToDouble(atom::frequency).toArray());
            nearDelays[k] =
                    grid.around(RadarCube.DELAY, model.hasRange() ? atom.frequency(model.axis(Quantity.DELAY)) : 0);
            for (int row : grid.around(RadarCube.DOPPLER, atom.frequency(Operator.NDF))) {
                nearRows.get(row).add(k);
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

    /** The rises at points and beams that are spread over all the rows that were swept. */
    float[] draws() {
        int each = draws.length / byRow.size();
        int[] swept = IntStream.range(0, byRow.size())
                .filter(row -> !byRow.get(row).isEmpty())
                .toArray();
        float[] taken = new float[each * swept.length];
        for (int i = 0; i < swept.length; i++) {
            System.arraycopy(draws, each * swept[i], taken, each * i, each);
        }
        return taken;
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
                int at = 0;
                for (; at < left && highest[at + 1] < rise; at++) {
                    highest[at] = highest[at + 1];
                }
                highest[at] = rise;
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

        /** Each beam's floor in the row, once that is needed. */
        private final double[] floors = new double[factors.length];

        Sweeper(int channels) {
            probes = new float[Math.min(PROBES, grid.points(RadarCube.DELAY))][2 * channels];
            byChannel = new float[2 * channels][probes.length];
            Arrays.fill(ones, 1);
        }

        void sweep(RadarCube.Row row) {
            probe(row);
            int first = row.point(0);
            int[] loud = row.loudest(formed);
            former.forEach(row, loud, (delay, powers, snapshot) -> best[first + delay] = Floats.max(powers));
            List<Hit> hits = onFlanks(row);
            former.forEach(row, tops(first, row.sums().length), (delay, powers, snapshot) -> {
                int top = Floats.next(powers, 0, best[first + delay]) % powers.length;
                float lowest = (float) Math.max(least, LOBE * powers[top]);
                double total = Floats.dot(powers, ones, room);
                for (int beam = 0; beam < powers.length; beam++) {
                    if (beam == top || (powers[beam] > lowest && beams.grid().isTop(powers, beam))) {
                        hits.add(hit(first + delay, beam, powers, total, beams.sum(snapshot, beam), -1));
                    }
                }
            });
            byRow.set(row.number(), hits);
        }

        private void probe(RadarCube.Row row) {
            for (int i = 0; i < probes.length; i++) {
                row.copy((2 * i + 1) * row.sums().length / (2 * probes.length), probes[i]);
            }
            Floats.transpose(probes, probes.length, byChannel, 0, byChannel.length, 0);
            Arrays.fill(floors, -1);
            for (int each = draws.length / byRow.size(), i = row.number() * each; i < (row.number() + 1) * each; i++) {
                // A large prime stride spreads them over the beams.
                int beam = (int) ((i * 1_000_003L + i / probes.length) % factors.length);
                Complex sum = beams.sum(probes[i % probes.length], beam);
                draws[i] = (float) (factors[beam] * (sum.re() * sum.re() + sum.im() * sum.im()));
            }
        }

        // The highest point near each atom that is near the row.
        private List<Hit> onFlanks(RadarCube.Row row) {
            int first = row.point(0);
            List<Hit> hits = new ArrayList<>();
            for (int atom : nearRows.get(row.number())) {
                int[] highest = {0, 0};
                float[] most = {-1};
                former.forEach(row, nearDelays[atom], (delay, powers, snapshot) -> {
                    best[first + delay] = Floats.max(powers);
                    for (int beam : nearBeams[atom]) {
                        if (powers[beam] > most[0]) {
                            most[0] = powers[beam];
                            highest[0] = delay;
                            highest[1] = beam;
                        }
                    }
                });
                int beam = highest[1];
                former.forEach(
                        row,
                        new int[] {highest[0]},
                        (delay, powers, snapshot) -> hits.add(hit(
                                first + delay,
                                beam,
                                powers,
                                Floats.dot(powers, ones, room),
                                beams.sum(snapshot, beam),
                                atom)));
            }
            return hits;
        }

        // The delays of a row's peaks that are to be listed.
        private int[] tops(int first, int delays) {
            float highest = 0;
            for (int point = first; point < first + delays; point++) {
                highest = best[point] > highest ? best[point] : highest;
            }
            int[] tops = new int[delays];
            int count = 0;
            for (int delay = 0; delay < delays; delay++) {
                if (best[first + delay] >= Math.min(least, highest)
                        && grid.isTop(best, first + delay, RadarCube.DELAY)) {
                    tops[count++] = delay;
                }
            }
            return Arrays.copyOf(tops, count);
        }

        private Hit hit(int point, int beam, float[] powers, double total, Complex sum, int atom) {
            double[] place = new double[model.axes().size()];
            double[] exact = new double[place.length];
            for (int i = 0; i < model.angles().size(); i++) {
                place[model.angles().get(i)] = beams.grid().top(powers, beam, i);
                exact[model.angles().get(i)] = beams.grid().frequency(beam, i);
            }
            exact[Operator.NDF] = grid.frequency(point, RadarCube.DOPPLER);
            place[Operator.NDF] = model.axes().get(Operator.NDF).allowed(exact[Operator.NDF]);
            int delay = model.axis(Quantity.DELAY);
            if (delay >= 0) {
                exact[delay] = grid.frequency(point, RadarCube.DELAY);
                place[delay] = exact[delay];
            }
            double lift = atom < 0 ? beams.grid().lift(powers, beam) : 1;
            double rise = powers[beam] * lift;
            boolean alone = 2 * rise * powers.length > (probes[0].length / 2.0) * total;
            Complex centred = sum.times(model.atOrigin(new Atom(new Complex(Math.sqrt(lift), 0), exact))
                    .conjugate());
            floors[beam] = floors[beam] < 0 ? factors[beam] * floor(beams.powers(byChannel, beam)) : floors[beam];
            return new Hit(point, rise, place, centred.times(factors[beam]), floors[beam], alone, atom);
        }
    }
}
