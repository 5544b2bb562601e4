package org.onebitradar.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A symmetric matrix over a fit's parameters. It may be one dense block. Where there are many atoms, those that depend strongly on each other form small blocks, which are solved exactly, and a few Gauss-Seidel sweeps carry the weaker links between blocks.
 */
public final class Curvature {

    /** Blocks couple weakly, so a few sweeps of Gauss-Seidel steer as well as the exact step. */
    private static final int SWEEPS = 3;

    private final List<Block> blocks;
    private final List<List<Link>> links = new ArrayList<>();
    private final int[] blockOf;
    private final int[] placeOf;
    private final Optional<Reduction> reduction;

    /**
     * One block on the diagonal.
     *
     * @param parameters those of its rows
     * @param lower the lower triangle
     * @param reach for each row, the longest step that the block can be trusted for; empty for any
     * @param damping the least share by which its diagonal is raised for a step
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Block(int[] parameters, double[][] lower, double[] reach, double damping) {}

    /** Entries between two blocks, from a row and an earlier column on. They stand for their mirror image too. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Link(int row, int column, double[][] entries) {}

    /** Parameters that are in no block, as they were eliminated: the blocks and links are their Schur complement. */
    public interface Reduction {
        /** Takes off the others' gradient what these parameters would take over. */
        void reduce(double[] gradient);

        /** Writes their step, given that of the others. */
        void recover(double[] gradient, double[] step);
    }

    /** The last row of the last block is the last parameter. */
    public Curvature(List<Block> blocks, List<Link> between, Optional<Reduction> reduction) {
        this.blocks = new ArrayList<>(blocks);
        this.reduction = reduction;
        int[] tail = blocks.get(blocks.size() - 1).parameters;
        // There is room for the one that extend adds.
        blockOf = new int[tail[tail.length - 1] + 2];
        placeOf = new int[blockOf.length];
        Arrays.fill(blockOf, -1);
        for (int b = 0; b < blocks.size(); b++) {
            links.add(new ArrayList<>());
            index(b);
        }
        for (Link link : between) {
            links.get(blockOf[link.row]).add(link);
            links.get(blockOf[link.column]).add(link);
        }
    }

    /** From a lower triangle, which it keeps. */
    public static Curvature dense(double[][] lower) {
        return new Curvature(
                List.of(new Block(IntStream.range(0, lower.length).toArray(), lower, new double[0], 0)),
                List.of(),
                Optional.empty());
    }

    private void index(int block) {
        int[] parameters = blocks.get(block).parameters;
        for (int i = 0; i < parameters.length; i++) {
            blockOf[parameters[i]] = block;
            placeOf[parameters[i]] = i;
        }
    }

    /** Adds one more parameter, once, with a row of zeros. */
    public void extend() {
        Block tail = blocks.remove(blocks.size() - 1);
        int size = tail.parameters.length + 1;
        Block longer = new Block(
                Arrays.copyOf(tail.parameters, size), Arrays.copyOf(tail.lower, size), tail.reach, tail.damping);
        longer.parameters[size - 1] = blockOf.length - 1;
        longer.lower[size - 1] = new double[size];
        blocks.add(longer);
        index(blocks.size() - 1);
    }

    /** The lower triangle of one that has eliminated nothing. That of a single block is its own. */
    public double[][] lower() {
        if (blocks.size() == 1) {
            return blocks.get(0).lower;
        }
        int size = blocks.stream().mapToInt(block -> block.parameters.length).sum();
        double[][] whole = new double[size][size];
        for (Block block : blocks) {
            for (int i = 0; i < block.parameters.length; i++) {
                for (int j = 0; j <= i; j++) {
                    whole[block.parameters[i]][block.parameters[j]] = block.lower[i][j];
                }
            }
        }
        links.stream().flatMap(List::stream).forEach(link -> {
            for (int i = 0; i < link.entries.length; i++) {
                System.arraycopy(link.entries[i], 0, whole[link.row + i], link.column, link.entries[i].length);
            }
        });
        return whole;
    }

    public List<Block> blocks() {
        return Collections.unmodifiableList(blocks);
    }

    /** The number of a parameter's block; -1 if it was eliminated. */
    public int block(int parameter) {
        return blockOf[parameter];
    }

    /** Its row there. */
    public int place(int parameter) {
        return placeOf[parameter];
    }

    public double diagonal(int parameter) {
        return blocks.get(blockOf[parameter]).lower[placeOf[parameter]][placeOf[parameter]];
    }

    /** To an entry of a block, on or below the diagonal. */
    public void add(int row, int column, double value) {
        blocks.get(blockOf[row]).lower[placeOf[row]][placeOf[column]] += value;
    }

    /**
     * The Newton step for any gradient, as a {@link Quadratic} gives it. A block is damped until this gradient's step is within its reach.
     *
     * @param damping for each parameter, the share by which its own curvature is raised
     */
    public UnaryOperator<double[]> steps(IntPredicate free, IntToDoubleFunction damping, double[] gradient) {
        double[] reduced = reduced(gradient);
        List<Quadratic> solvers = blocks.stream()
                .map(block -> solver(block, free, damping, reduced))
                .toList();
        return other -> {
            double[] left = reduced(other);
            double[] step = new double[left.length];
            for (int i = 0; i < (blocks.size() > 1 ? SWEEPS : 1) * blocks.size(); i++) {
                int b = i % blocks.size();
                if (i == b || !links.get(b).isEmpty()) {
                    double[] own = solvers.get(b).step(slopes(b, left, step));
                    // The links are only near to the truth, and a block that is nearly singular would blow up their
                    // error.
                    double excess = Math.max(1, excess(blocks.get(b), own));
                    for (int row = 0; row < own.length; row++) {
                        step[blocks.get(b).parameters[row]] = own[row] / excess;
                    }
                }
            }
            reduction.ifPresent(rest -> rest.recover(other, step));
            return step;
        };
    }

    private double[] reduced(double[] gradient) {
        double[] slopes = gradient.clone();
        reduction.ifPresent(rest -> rest.reduce(slopes));
        return slopes;
    }

    private static Quadratic solver(Block block, IntPredicate free, IntToDoubleFunction damping, double[] gradient) {
        for (double more = block.damping; ; more = Math.max(0.003, 5 * more)) {
            double all = more;
            Quadratic solver = new Quadratic(
                    block.lower,
                    i -> free.test(block.parameters[i]),
                    i -> all + damping.applyAsDouble(block.parameters[i]));
            if (more > 1 || block.reach.length == 0 || excess(block, solver.step(own(block, gradient))) <= 1) {
                return solver;
            }
        }
    }

    // How many times its reach a block's step goes.
    private static double excess(Block block, double[] step) {
        double most = 0;
        for (int i = 0; i < block.reach.length; i++) {
            most = Math.abs(step[i]) > most * block.reach[i] ? Math.abs(step[i]) / block.reach[i] : most;
        }
        return most;
    }

    private static double[] own(Block block, double[] all) {
        double[] own = new double[block.parameters.length];
        Arrays.setAll(own, i -> all[block.parameters[i]]);
        return own;
    }

    // A block's gradient, less what the other blocks' steps take of it.
    private double[] slopes(int block, double[] gradient, double[] step) {
        double[] slopes = own(blocks.get(block), gradient);
        for (Link link : links.get(block)) {
            boolean byRow = blockOf[link.row] == block;
            int at = placeOf[byRow ? link.row : link.column];
            for (int i = 0; i < link.entries.length; i++) {
                double[] entries = link.entries[i];
                if (byRow) {
                    double sum = 0;
                    for (int j = 0; j < entries.length; j++) {
                        sum += entries[j] * step[link.column + j];
                    }
                    slopes[at + i] -= sum;
                } else {
                    double own = step[link.row + i];
                    for (int j = 0; j < entries.length; j++) {
                        slopes[at + j] -= entries[j] * own;
                    }
                }
            }
        }
        return slopes;
    }
}
