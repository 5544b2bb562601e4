package org.onebitradar.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A Gram matrix over atoms that each touch only a few others. It sorts them into the blocks of a {@link Curvature}. */
public final class SparseGram {
    /** Pairs that share less than this are left out. */
    public static final double FAINT = 0.015;

    /** Atoms that share more than this must stay together, and may make a block twice as large as others do. */
    private static final double NEARLY_THE_SAME = 0.7;

    /** The longest step of atoms that pull on each other, as a share of the amplitude. For a frequency that is about a third of a bin. */
    private static final double REACH = 0.6;

    /** Where a block is singular, this keeps a gradient's rounding from making a step. */
    private static final double LEAST_DAMPING = 1e-6;

    private final int each;
    private final List<double[][]> own;
    private final List<Pair> pairs = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Pair(int one, int other, double[][] entries, double strength) {}

    /** From the parameters that an atom has, and each atom's entries with itself. */
    public SparseGram(int each, List<double[][]> own) {
        this.each = each;
        this.own = own;
    }

    /** The entries between an atom, which has the rows, and an earlier one. */
    public void add(int one, int other, double[][] entries) {
        double square = 0;
        for (int i = 0; i < each; i++) {
            for (int j = 0; j < each; j++) {
                double share = entries[i][j] * entries[i][j] / (own.get(one)[i][i] * own.get(other)[j][j]);
                square = share > square ? share : square;
            }
        }
        if (square > FAINT * FAINT) {
            pairs.add(new Pair(one, other, entries, Math.sqrt(square)));
        }
    }

    /** Joins the pairs that share more than {@code tight}, the strongest first, into sets of about {@code most} atoms at most. Each is in ascending order. */
    public List<List<Integer>> sets(double tight, int most) {
        List<List<Integer>> sets = new ArrayList<>();
        IntStream.range(0, own.size()).forEach(k -> sets.add(new ArrayList<>(List.of(k))));
        for (Pair pair : pairs.stream()
                .filter(some -> some.strength > tight)
                .sorted(Comparator.comparingDouble(some -> -some.strength))
                .toList()) {
            List<Integer> one = sets.get(pair.one);
            List<Integer> other = sets.get(pair.other);
            if (!one.contains(pair.other)
                    && one.size() + other.size() <= (pair.strength > NEARLY_THE_SAME ? 2 : 1) * most) {
                one.addAll(other);
                other.forEach(k -> sets.set(k, one));
            }
        }
        return IntStream.range(0, own.size())
                .filter(k -> sets.get(k).get(0) == k)
                .mapToObj(k -> sets.get(k).stream().sorted().toList())
                .toList();
    }

    /** The longest step of each parameter of an atom that others pull on, from its magnitude and the size of each axis. */
    public static double[] reach(double magnitude, IntStream sizes) {
        return DoubleStream.concat(
                        DoubleStream.of(magnitude, magnitude), sizes.mapToDouble(size -> Math.sqrt(3) / Math.PI / size))
                .map(scale -> 1e-30 + REACH * scale)
                .toArray();
    }

    /**
     * With a block for each set, and links between them.
     *
     * @param tail the last block, which has any atoms that are in no set
     * @param reach gives the longest steps of a set's parameters; empty for any
     */
    public Curvature curvature(
            List<List<Integer>> sets,
            Curvature.Block tail,
            Function<List<Integer>, double[]> reach,
            Optional<Curvature.Reduction> reduction) {
        List<Curvature.Block> blocks = new ArrayList<>();
        int[] blockOf = new int[own.size()];
        int[] placeOf = new int[own.size()];
        Arrays.fill(blockOf, sets.size());
        for (List<Integer> set : sets) {
            double[][] lower = new double[each * set.size()][each * set.size()];
            for (int m = 0; m < set.size(); m++) {
                blockOf[set.get(m)] = blocks.size();
                placeOf[set.get(m)] = m;
                put(own.get(set.get(m)), lower, m, m);
            }
            blocks.add(new Curvature.Block(parameters(set).toArray(), lower, reach.apply(set), LEAST_DAMPING));
        }
        List<Curvature.Link> links = new ArrayList<>();
        for (Pair pair : pairs) {
            if (blockOf[pair.one] != blockOf[pair.other]) {
                links.add(new Curvature.Link(each * pair.one, each * pair.other, pair.entries));
            } else if (blockOf[pair.one] < sets.size()) {
                put(pair.entries, blocks.get(blockOf[pair.one]).lower(), placeOf[pair.one], placeOf[pair.other]);
            }
        }
        blocks.add(tail);
        return new Curvature(blocks, links, reduction);
    }

    /** The numbers of some atoms' parameters. */
    public IntStream parameters(List<Integer> atoms) {
        return atoms.stream().flatMapToInt(k -> IntStream.range(each * k, each * (k + 1)));
    }

    private void put(double[][] entries, double[][] matrix, int row, int column) {
        for (int i = 0; i < each; i++) {
            System.arraycopy(entries[i], 0, matrix[each * row + i], each * column, each);
        }
    }
}
