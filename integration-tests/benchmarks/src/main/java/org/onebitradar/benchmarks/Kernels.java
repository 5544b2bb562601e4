package org.onebitradar.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.HermitianEigen;
import org.onebitradar.numerics.Lanes;
import org.onebitradar.numerics.LinearAlgebra;
import org.onebitradar.numerics.Probit;
import org.onebitradar.report.Fields;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The two kernels that are written by hand, each beside the library that it replaces. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class Kernels {
    private static final int SIZE = 72;
    private static final int BITS = 12_800;

    private final SplittableRandom random = new SplittableRandom(1);
    private final ComplexMatrix half =
            ComplexMatrix.of(SIZE, SIZE, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
    private final ComplexMatrix matrix = half.plus(LinearAlgebra.adjoint(half));
    private final DMatrixRMaj embedding = new DMatrixRMaj(2 * SIZE, 2 * SIZE);
    private final float[] signs = new float[BITS];
    private final float[] margins = new float[BITS];
    private final float[] chances = new float[BITS];
    private final float[] logs = new float[BITS];
    private final float[] score = new float[BITS];
    private final float[] weight = new float[BITS];

    public Kernels() {
        Lanes.changeOver();
        for (int i = 0; i < BITS; i++) {
            signs[i] = random.nextBoolean() ? 1 : -1;
            margins[i] = signs[i] * random.nextFloat(-2, 10);
        }
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                embedding.set(i, j, matrix.re(i, j));
                embedding.set(SIZE + i, SIZE + j, matrix.re(i, j));
                embedding.set(SIZE + i, j, matrix.im(i, j));
                embedding.set(i, SIZE + j, -matrix.im(i, j));
            }
        }
    }

    static void print() throws RunnerException {
        Fields times = new Fields();
        new Runner(new OptionsBuilder()
                        .include(Kernels.class.getName())
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()
                .forEach(result -> times.with(
                        result.getPrimaryResult().getLabel(),
                        result.getPrimaryResult().getScore()));
        for (String kernel : List.of("eigen", "probit")) {
            double library = times.number(kernel + "Library");
            System.out.printf(
                    Locale.ROOT,
                    "%s: ours %.0f us, the library's %.0f us, ratio %.1f%n",
                    kernel,
                    times.number(kernel),
                    library,
                    library / times.number(kernel));
        }
    }

    @Benchmark
    public Object eigen() {
        return HermitianEigen.of(matrix);
    }

    @Benchmark
    public boolean eigenLibrary() {
        return DecompositionFactory_DDRM.eig(2 * SIZE, true, true).decompose(embedding.copy());
    }

    @Benchmark
    public double probit() {
        Floats.probit(signs, margins, chances, logs, score, weight);
        return logs[0];
    }

    @Benchmark
    public double probitLibrary() {
        double total = 0;
        for (int i = 0; i < BITS; i++) {
            total += Probit.log(signs[i] * margins[i]);
            score[i] = (float) Probit.slope(signs[i] * margins[i]);
        }
        return total;
    }
}
