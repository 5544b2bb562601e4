package org.onebitradar.io.mmwave;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.onebitradar.model.ArrayGeometry;

/**
 * A recording that does not begin with a frame, as when the capture was started after the sensor.
 *
 * @param bytes of samples, up to the start that was found
 * @param rowBytes from there to the next place at which a frame could start
 */
record LateStart(Evidence evidence, long bytes, long rowBytes) {
    enum Evidence {
        /** The frames' start is known. */
        FRAME,
        /** The loops' start is known, which is enough for a still scene. */
        LOOP,
        /** The chirps start elsewhere, but it is not clear which of them is a frame's first. */
        CHIRP,
        /** A jump speaks for another start, but it was seen once, or the chirps' own start does not show. */
        JUMP,
        /** The chirps are in place, and the array's phases speak for another start. */
        ORDER
    }

    private record Shift(BinFrames frames, long bytes, double merit) {}

    /**
     * Empty if nothing speaks against the stream's own start.
     *
     * @param layouts the ways to read it, the likeliest first
     * @param array where the channels are, if all are used and each has one transmitter
     */
    static Optional<LateStart> in(
            List<BinFrames> layouts, ToDoubleFunction<BinFrames> merit, Optional<ArrayGeometry> array) {
        BinFrames likeliest = layouts.get(0);
        double plain = merit.applyAsDouble(likeliest);
        boolean inPlace = ChirpSeam.isInPlace(likeliest);
        // Below a few tenths of a nat in each sample, the tones are too weak to show a jump.
        Shift shift = (plain < 0.3 * likeliest.config().samples() || inPlace ? List.<BinFrames>of() : layouts)
                .stream()
                        .flatMap(frames -> ChirpSeam.elsewhere(frames)
                                .map(bytes -> new Shift(
                                        frames.after(bytes), bytes, merit.applyAsDouble(frames.after(bytes)))))
                        .filter(other -> other.merit > 0.95 * plain)
                        .max(Comparator.comparingDouble(Shift::merit))
                        .orElse(new Shift(likeliest, 0, plain));
        BinFrames frames = shift.frames;
        Configuration config = frames.config();
        boolean late = shift.bytes > 0;
        long chirpBytes = frames.layout().chirpBytes(config);
        long rowBytes = frames.layout().interleaved ? chirpBytes : chirpBytes / config.rx();
        Optional<FrameSeam> seam = FrameSeam.in(frames);
        Optional<Integer> rows = seam.map(FrameSeam::at).or(() -> array.flatMap(known -> LoopSeam.in(frames, known)));
        long bytes = shift.bytes + rows.orElse(0) * chirpBytes / config.rx();
        if (bytes == 0) {
            return Optional.empty();
        }
        Evidence evidence = late
                ? seam.map(found -> found.exact() ? Evidence.FRAME : Evidence.CHIRP)
                        .orElse(rows.isPresent() ? Evidence.LOOP : Evidence.CHIRP)
                : seam.map(found -> found.exact() && found.recurs() && inPlace ? Evidence.FRAME : Evidence.JUMP)
                        .orElse(Evidence.ORDER);
        return Optional.of(new LateStart(evidence, bytes, rowBytes));
    }

    /** What to tell a user, for whom the start is at the byte {@code skip} and whose file has whole frames from {@code rest} on. */
    String advice(long skip, long rest) {
        String cause =
                " Either the capture began after the sensor did, or the configuration has too many samples a chirp. The targets are then wrong";
        return switch (evidence) {
            case FRAME, LOOP ->
                "The " + (evidence == Evidence.FRAME ? "frames" : "loops") + " in the data start at byte " + skip + "."
                        + cause + "; give --skip-bytes " + skip + ".";
            case JUMP ->
                "The moving echoes jump in the middle of a frame, as they do between two." + cause
                        + ". The frames start at or near byte " + skip
                        + "; give that as --skip-bytes, and check the configuration's loops.";
            case ORDER ->
                "The still echoes fit the array far better with its channels in another order. If the transmitters' order is right, the capture began after the sensor did; try --skip-bytes "
                        + skip + ".";
            case CHIRP ->
                "The chirps in the data start at byte " + skip + " and every " + rowBytes
                        + " bytes on either side, and it is not clear which is a frame's first." + cause
                        + ". Give the bytes before a frame with --skip-bytes"
                        + (rest > 0 && (rest - skip) % rowBytes == 0
                                ? "; it is " + rest + " if the recording ends with a whole frame."
                                : ".");
        };
    }
}
