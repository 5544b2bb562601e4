package org.onebitradar.stream.shared;

import java.util.OptionalLong;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.Frame;
import org.onebitradar.stream.Input;

/**
 * A frame of a recording, which is estimated and reported as by the {@code fmcw} command.
 *
 * @param oneBit the seed of the thresholds, if it is to be estimated from one bit a sample
 */
record RecordedFrame(
        String label, FmcwSetup setup, FmcwRecording recording, int index, Frame frame, OptionalLong oneBit)
        implements Input {}
