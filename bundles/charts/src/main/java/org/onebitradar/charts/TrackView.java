package org.onebitradar.charts;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.onebitradar.api.Track;
import org.onebitradar.api.Tracking;
import org.onebitradar.model.Quantity;
import org.onebitradar.report.TrackReport;

/**
 * A tracked stream as it is drawn, one input after another. It is seen from above, or where there are no angles with the speed across and the range up. It is a workspace for one thread.
 */
public final class TrackView {
    /** A trail is so many seconds long, and has at most so many points. */
    private static final double TRAIL_SECONDS = 2;

    private static final int TRAIL_POINTS = 100;

    private final Map<Integer, Deque<Step>> trails = new TreeMap<>();
    private Optional<Boolean> fromAbove = Optional.empty();
    private double aside;
    private double ahead;

    private record Step(double seconds, Point2D place) {}

    /** A point, with its magnitude. */
    public record Dot(Point2D place, double magnitude, boolean moving) {}

    /** One input. Each track's trail ends at its present place. */
    public record Picture(
            double seconds,
            Optional<Tracking.Ego> ego,
            List<Dot> dots,
            Map<Integer, List<Point2D>> trails,
            List<Point2D> truth) {}

    public Picture next(TrackReport input) {
        Tracking now = input.tracking();
        fromAbove = fromAbove.or(() -> Optional.of(input.report().sensor().tells(Quantity.AZIMUTH)));
        List<Dot> dots = input.targets().stream()
                .map(row -> new Dot(
                        new Point2D.Double(
                                row.number(isFromAbove() ? "x_m" : "velocity_mps"),
                                row.number(isFromAbove() ? "y_m" : "range_m")),
                        row.number("magnitude"),
                        Objects.equals(row.get("moving"), true)))
                .filter(dot -> isKnown(dot.place))
                .toList();
        trails.keySet().retainAll(now.tracks().stream().map(Track::id).toList());
        Map<Integer, List<Point2D>> drawn = new TreeMap<>();
        for (Track track :
                now.tracks().stream().filter(each -> isKnown(place(each))).toList()) {
            Deque<Step> trail = trails.computeIfAbsent(track.id(), first -> new ArrayDeque<>());
            trail.add(new Step(now.seconds(), place(track)));
            while (trail.size() > TRAIL_POINTS || trail.getFirst().seconds < now.seconds() - TRAIL_SECONDS) {
                trail.removeFirst();
            }
            drawn.put(track.id(), trail.stream().map(Step::place).toList());
        }
        List<Point2D> truth = input.truth().orElse(List.of()).stream()
                .map(this::place)
                .filter(TrackView::isKnown)
                .toList();
        // The first points set the frame. After them only what is followed widens it, so that a stray point does not.
        Stream.of(
                        now.tracks().stream().map(this::place).filter(TrackView::isKnown),
                        truth.stream(),
                        dots.stream().map(Dot::place).limit(ahead > 0 ? 0 : dots.size()))
                .flatMap(some -> some)
                .forEach(place -> {
                    aside = Math.abs(place.getX()) > aside ? 1.25 * Math.abs(place.getX()) : aside;
                    ahead = place.getY() > ahead ? 1.2 * place.getY() : ahead;
                });
        return new Picture(now.seconds(), now.ego(), dots, drawn, truth);
    }

    private Point2D place(Track track) {
        return isFromAbove()
                ? new Point2D.Double(track.x().value(), track.y().value())
                : new Point2D.Double(track.velocity().value(), track.range().value());
    }

    private static boolean isKnown(Point2D place) {
        return Double.isFinite(place.getX() + place.getY());
    }

    public boolean isFromAbove() {
        return fromAbove.orElse(true);
    }

    /** What holds the pictures so far. */
    public Rectangle2D frame() {
        double top = Math.max(1, ahead);
        double side = Math.max(aside, isFromAbove() ? top / 8 : 1);
        return new Rectangle2D.Double(-side, 0, 2 * side, top);
    }

    /** That of a track, by its number. */
    public static java.awt.Color colour(int id) {
        return Style.LINES.get(Math.floorMod(id - 1, 5));
    }
}
