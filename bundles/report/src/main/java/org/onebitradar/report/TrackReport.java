package org.onebitradar.report;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.onebitradar.analysis.TrackScore;
import org.onebitradar.api.Measured;
import org.onebitradar.api.Track;
import org.onebitradar.api.Tracking;

/**
 * One input of a tracked stream, under the keys that JSON, CSV and tables share.
 *
 * @param truth the true moving objects, where they are known
 */
public record TrackReport(long sequence, Report report, Tracking tracking, Optional<List<Track>> truth) {
    /** Those of a track. */
    public static final List<String> KEYS = List.of(
            "id",
            "range_m",
            "range_std",
            "velocity_mps",
            "velocity_std",
            "x_m",
            "x_std",
            "y_m",
            "y_std",
            "vx_mps",
            "vx_std",
            "vy_mps",
            "vy_std",
            "age_s");

    public TrackReport with(Optional<List<Track>> other) {
        return new TrackReport(sequence, report, tracking, other);
    }

    /** The rows of the report's targets, each with its mark. */
    public List<Fields> targets() {
        List<Fields> rows = report.targets();
        for (int k = 0; k < rows.size(); k++) {
            Tracking.Mark mark = tracking.marks().get(k);
            rows.get(k).with("moving", mark.moving()).with("track", orUnknown(mark.track()));
        }
        return rows;
    }

    private static Object orUnknown(OptionalInt number) {
        if (number.isPresent()) {
            return number.getAsInt();
        }
        return Double.NaN;
    }

    public List<Fields> tracks() {
        return tracking.tracks().stream()
                .map(track -> {
                    Fields row = new Fields().with("id", track.id());
                    put(row, "range", "m", track.range());
                    put(row, "velocity", "mps", track.velocity());
                    put(row, "x", "m", track.x());
                    put(row, "y", "m", track.y());
                    put(row, "vx", "mps", track.vx());
                    put(row, "vy", "mps", track.vy());
                    return row.with("age_s", track.age());
                })
                .toList();
    }

    private static Fields put(Fields row, String name, String unit, Measured measured) {
        return row.with(name + "_" + unit, measured.value()).with(name + "_std", measured.error());
    }

    /** The same, each after the input's number and time. */
    public List<Fields> rows() {
        return tracks().stream()
                .map(row -> new Fields()
                        .with("sequence", sequence)
                        .with("time_s", tracking.seconds())
                        .with(row))
                .toList();
    }

    public Fields json() {
        return report.json()
                .with("targets", targets())
                .with(
                        "ego",
                        tracking.ego()
                                .<Object>map(
                                        ego -> put(put(new Fields(), "vx", "mps", ego.vx()), "vy", "mps", ego.vy()))
                                .orElse(Double.NaN))
                .with("tracks", tracks());
    }

    /** A score in one sentence. */
    public static String summary(TrackScore score) {
        return String.format(
                Locale.ROOT,
                "Tracks against the truth, over %d inputs: GOSPA %.2f m with a cutoff of %.0f m, %d switches of identity, %s%.2f false tracks in an input.",
                score.inputs(),
                score.gospa(),
                TrackScore.CUTOFF,
                score.switches(),
                Double.isNaN(score.heldShare())
                        ? ""
                        : String.format(Locale.ROOT, "%.0f%% of the movers held, ", 100 * score.heldShare()),
                score.falseTracks());
    }
}
