package org.onebitradar.engine;

import java.util.OptionalDouble;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;

/**
 * What is in front of a coded radar's receivers.
 *
 * @param echo P*R x W
 * @param noiseSigma the level of the white noise that the receivers add; empty for a measured signal, which holds its own
 */
record Signal(CodedRadar radar, ComplexMatrix echo, OptionalDouble noiseSigma) {}
