package org.onebitradar.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a coded radar hears beside its targets, and that stands still: leakage from the transmitters, and clutter. */
public final class Background {
    public static final Background NONE = new Background(List.of(), List.of());

    private final List<Path> leakage;
    private final List<Path> clutter;

    /**
     * One way from the transmitters to the receivers.
     *
     * @param delay in samples
     * @param amplitudes N x M: what each receiver gets of each transmitter's waveform, with any gains
     */
    public record Path(double delay, ComplexMatrix amplitudes) {}

    private Background(List<Path> leakage, List<Path> clutter) {
        this.leakage = List.copyOf(leakage);
        this.clutter = List.copyOf(clutter);
    }

    public Background withLeakage(List<Path> paths) {
        return new Background(paths, clutter);
    }

    public Background withClutter(List<Path> paths) {
        return new Background(leakage, paths);
    }

    public List<Path> leakage() {
        return leakage;
    }

    public List<Path> clutter() {
        return clutter;
    }

    public boolean isEmpty() {
        return leakage.isEmpty() && clutter.isEmpty();
    }

    /** Some samples of a radar, P*R x W, with all this added. */
    public ComplexMatrix addedTo(ComplexMatrix echo, CodedRadar radar) {
        return isEmpty()
                ? echo
                : echo.plus(CodedEcho.still(
                        radar, Stream.concat(leakage.stream(), clutter.stream()).toList()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Background that && leakage.equals(that.leakage) && clutter.equals(that.clutter);
    }

    @Override
    public int hashCode() {
        return Objects.hash(leakage, clutter);
    }
}
