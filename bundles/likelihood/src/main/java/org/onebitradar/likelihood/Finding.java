package org.onebitradar.likelihood;

import java.util.List;
import java.util.OptionalInt;
import org.onebitradar.model.Complex;

/**
 * One reported target, over any number of axes.
 *
 * @param frequencies in cycles a step; not wrapped
 * @param amplitude in the capture's units, at index 0 of every axis
 * @param errors standard errors: of each frequency, then of the magnitude and the phase
 * @param group shared by the components of one spread object, from 1
 */
public record Finding(List<Double> frequencies, Complex amplitude, List<Double> errors, OptionalInt group) {
    public Finding {
        frequencies = List.copyOf(frequencies);
        errors = List.copyOf(errors);
    }
}
