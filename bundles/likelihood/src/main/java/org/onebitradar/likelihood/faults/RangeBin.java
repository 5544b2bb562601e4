package org.onebitradar.likelihood.faults;

import java.util.List;
import java.util.function.Function;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.numerics.PathCurvature;

/**
 * The data of one range bin, matched to its echo. They have one complex value on each path, which is one pulse from one transmitter to one receiver.
 *
 * @param atoms those in it, strongest first
 * @param score the log-likelihood's slopes by those values
 * @param values gives those of an atom
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record RangeBin(
        List<Atom> atoms,
        Grouping.Kinds kinds,
        double[][] score,
        PathCurvature curvature,
        Function<Atom, double[][]> values) {}
