package org.onebitradar.io;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what a reader has to say of one input: how it took it, and what the user should check. It is for one thread. */
public final class Remarks {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<Path> files = new LinkedHashSet<>();

    public void note(String line) {
        notes.add(line);
    }

    public void warn(String line) {
        warnings.add(line);
    }

    /** Tells of files that the input was read from, such as the parts of a recording. */
    public void read(List<Path> more) {
        files.addAll(more);
    }

    public List<Path> files() {
        return List.copyOf(files);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
