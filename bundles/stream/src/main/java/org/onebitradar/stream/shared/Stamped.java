package org.onebitradar.stream.shared;

import org.onebitradar.stream.Input;

/** An input from a file. Its result carries the stamp, by which a later stream knows that it is done. */
public interface Stamped extends Input {
    /** Changes when what the file holds for this input does. */
    String stamp();
}
