package org.onebitradar.io.mcap;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.onebitradar.api.Track;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Fields;
import org.onebitradar.report.TrackReport;
import org.onebitradar.report.TrackSink;

/** A stream's points and tracks as ROS 2 messages in an MCAP file. ROS has x ahead and y to the left. What has no angle is put straight ahead. */
public final class RosRecording implements TrackSink {
    private static final List<String> COLUMNS =
            List.of("x", "y", "z", "velocity", "intensity", "snr_db", "moving", "track");

    // ROS's numbers for a field's type, for kinds of marker and for what is done with one.
    private static final int FLOAT32 = 7;
    private static final int ARROW = 0;
    private static final int CYLINDER = 3;
    private static final int TEXT = 9;
    private static final int ADD = 0;
    private static final int DELETE_ALL = 3;

    private final McapFile file;

    public RosRecording(Path file) {
        this.file = new McapFile(
                file,
                List.of(
                        new McapFile.Topic("/radar/points", "sensor_msgs/msg/PointCloud2", RosTypes.POINT_CLOUD),
                        new McapFile.Topic("/radar/tracks", "visualization_msgs/msg/MarkerArray", RosTypes.MARKERS)));
    }

    @Override
    public void add(TrackReport input) {
        double seconds = input.tracking().seconds();
        if (!(seconds >= 0 && seconds < Integer.MAX_VALUE)) {
            throw new InputException(input.report().file()
                    + ": time_s: ROS 2 takes times from 0 to 2^31 seconds, and this is " + seconds);
        }
        long time = Math.round(seconds * 1e9);
        file.add(
                time,
                List.of(
                        message(cloud(input.targets(), time)),
                        message(markers(input.tracking().tracks(), time))));
    }

    @Override
    public void finish() {
        file.finish();
    }

    // The first four bytes say that little-endian CDR follows.
    private static byte[] message(Bytes content) {
        return new Bytes(false)
                .raw(new byte[] {0, 1, 0, 0})
                .raw(content.toArray())
                .toArray();
    }

    private static Bytes header(Bytes out, long time) {
        return out.put(time / 1_000_000_000, 4).put(time % 1_000_000_000, 4).text("radar");
    }

    private static Bytes cloud(List<Fields> points, long time) {
        Bytes out =
                header(new Bytes(true), time).put(1, 4).put(points.size(), 4).put(COLUMNS.size(), 4);
        COLUMNS.forEach(column -> out.text(column)
                .put((long) Float.BYTES * COLUMNS.indexOf(column), 4)
                .put(FLOAT32, 1)
                .put(1, 4));
        Bytes data = new Bytes(false);
        for (Fields point : points) {
            boolean placed = Double.isFinite(point.number("x_m"));
            data.floats(
                            point.number(placed ? "y_m" : "range_m"),
                            placed ? -point.number("x_m") : 0,
                            placed ? point.number("z_m") : 0)
                    .floats(point.number("velocity_mps"), point.number("magnitude"), point.number("snr_db"))
                    .floats(
                            Objects.equals(point.get("moving"), true) ? 1 : 0,
                            Double.isNaN(point.number("track")) ? 0 : point.number("track"));
        }
        return out.put(0, 1)
                .put((long) Float.BYTES * COLUMNS.size(), 4)
                .put(data.size(), 4)
                .counted(data.toArray())
                .put(1, 1);
    }

    /** A marker, but for what all have alike. Its line runs from its place. */
    private record Marker(
            String space,
            int id,
            int type,
            int action,
            List<Double> place,
            List<Double> scale,
            List<Double> line,
            String text) {}

    // Each track is a cylinder with its number, and an arrow as long as its way in a second.
    private static Bytes markers(List<Track> tracks, long time) {
        List<Double> zero = List.of(0.0, 0.0, 0.0);
        List<Marker> markers =
                new ArrayList<>(List.of(new Marker("", 0, ARROW, DELETE_ALL, zero, zero, List.of(), "")));
        for (Track track : tracks) {
            double ahead = (track.isPlaced() ? track.y() : track.range()).value();
            double left = track.isPlaced() ? -track.x().value() : 0;
            List<Double> place = List.of(ahead, left, 0.0);
            markers.add(new Marker("tracks", track.id(), CYLINDER, ADD, place, List.of(0.8, 0.8, 1.6), List.of(), ""));
            markers.add(new Marker(
                    "numbers",
                    track.id(),
                    TEXT,
                    ADD,
                    List.of(ahead, left, 1.5),
                    List.of(0.0, 0.0, 1.0),
                    List.of(),
                    Integer.toString(track.id())));
            if (track.vx().isKnown() && track.vy().isKnown()) {
                markers.add(new Marker(
                        "velocities",
                        track.id(),
                        ARROW,
                        ADD,
                        place,
                        List.of(0.1, 0.3, 0.0),
                        List.of(0.0, 0.0, 0.0, track.vy().value(), -track.vx().value(), 0.0),
                        ""));
            }
        }
        Bytes out = new Bytes(true).put(markers.size(), 4);
        for (Marker marker : markers) {
            header(out, time)
                    .text(marker.space)
                    .put(marker.id, 4)
                    .put(marker.type, 4)
                    .put(marker.action, 4);
            marker.place.forEach(out::doubles);
            out.doubles(0, 0, 0, 1);
            marker.scale.forEach(out::doubles);
            // Orange, with no end to its life, and not locked to its frame.
            out.floats(0.84, 0.37, 0, 0.7).put(0, 4).put(0, 4).put(0, 1).put(marker.line.size() / 3, 4);
            marker.line.forEach(out::doubles);
            // No colours for the points, no texture and no mesh.
            header(out.put(0, 4).text(""), 0)
                    .text("")
                    .put(0, 4)
                    .put(0, 4)
                    .text(marker.text)
                    .text("")
                    .text("")
                    .put(0, 4)
                    .put(0, 1);
        }
        return out;
    }
}
