package org.onebitradar.conic;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.onebitradar.api.conic.Affine;
import org.onebitradar.api.conic.Cone;
import org.onebitradar.api.conic.ConicProblem;

/**
 * The SDPA sparse format: the least c.x for which {@code sum of x_i F_i - F_0} is semidefinite. It has no second-order
 * cone, so {@code t >= |v|} is written as the arrow matrix [t v'; v tI].
 */
public final class SdpaFormat {
    private SdpaFormat() {}

    /** Writes the problem, less the objective's constant, under some lines of comment. */
    public static void write(ConicProblem problem, List<String> comments, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.US_ASCII));
        for (String comment : comments) {
            out.write("* " + comment + "\n");
        }
        out.write(problem.variables() + "\n" + problem.cones().size() + "\n");
        for (Cone cone : problem.cones()) {
            out.write((cone.type() == Cone.Type.NONNEGATIVE ? -cone.order() : cone.order()) + " ");
        }
        double[] costs = new double[problem.variables()];
        for (int term = 0; term < problem.objective().terms(); term++) {
            costs[problem.objective().index(term)] = problem.objective().coefficient(term);
        }
        out.write("\n" + Arrays.stream(costs).mapToObj(Double::toString).collect(Collectors.joining(" ")) + "\n");
        int block = 0;
        for (Cone cone : problem.cones()) {
            block++;
            Iterator<Affine> entries = cone.entries().iterator();
            for (int column = 1; column <= cone.order(); column++) {
                if (cone.type() == Cone.Type.SEMIDEFINITE) {
                    for (int row = 1; row <= column; row++) {
                        writeEntry(out, block, row, column, entries.next());
                    }
                } else if (cone.type() == Cone.Type.SECOND_ORDER && column > 1) {
                    writeEntry(out, block, 1, column, entries.next());
                    writeEntry(out, block, column, column, cone.entries().get(0));
                } else {
                    writeEntry(out, block, column, column, entries.next());
                }
            }
        }
        out.flush();
    }

    private static void writeEntry(Writer out, int block, int row, int column, Affine entry) throws IOException {
        String place = " " + block + " " + row + " " + column + " ";
        if (entry.offset() != 0) {
            out.write("0" + place + -entry.offset() + "\n");
        }
        for (int term = 0; term < entry.terms(); term++) {
            out.write((entry.index(term) + 1) + place + entry.coefficient(term) + "\n");
        }
    }
}
