package org.onebitradar.fmcw;

import java.util.List;
import org.onebitradar.model.ComplexMatrix;

/** The frames of a file, as recorded. Any thread may read. */
interface RawFrames {
    int count();

    /** A frame's samples: a row for each loop and channel, with the channels running fastest. */
    ComplexMatrix.Entries frame(int index);

    /** What the user should know of how the file was read. */
    List<String> notes();
}
