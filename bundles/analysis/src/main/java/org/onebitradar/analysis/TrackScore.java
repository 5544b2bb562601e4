package org.onebitradar.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onebitradar.api.Track;

/** Tracks against the true objects, over the inputs of a stream. It is a workspace for one thread. */
public final class TrackScore {
    /** In metres: a track further from an object than this is not that object's. It is half the length of a truck. */
    public static final double CUTOFF = 4;

    private final double cutoff;

    /** The track that each true object last had. */
    private final Map<Integer, Integer> last = new HashMap<>();

    private long inputs;
    private long objects;
    private long held;
    private long falseTracks;
    private long switches;
    private double sum;

    public TrackScore(double cutoff) {
        this.cutoff = cutoff;
    }

    /** Adds one input, and returns its GOSPA in metres, with p = 2 and alpha = 2. Tracks with no place are compared by their range. */
    public double add(List<Track> truth, List<Track> tracks) {
        int size = Math.max(truth.size(), tracks.size());
        double[][] cost = new double[size][size];
        for (int k = 0; k < size; k++) {
            for (int t = 0; t < size; t++) {
                cost[k][t] = k < truth.size() && t < tracks.size()
                        ? Math.pow(Math.min(cutoff, distance(truth.get(k), tracks.get(t))), 2)
                        : cutoff * cutoff / 2;
            }
        }
        int[] assigned = Assignment.solve(cost);
        double squares = 0;
        falseTracks += tracks.size();
        for (int k = 0; k < size; k++) {
            squares += cost[k][assigned[k]];
            if (k < truth.size() && assigned[k] < tracks.size() && cost[k][assigned[k]] < cutoff * cutoff) {
                held++;
                falseTracks--;
                identify(truth.get(k), tracks.get(assigned[k]), tracks);
            }
        }
        inputs++;
        objects += truth.size();
        sum += Math.sqrt(squares);
        return Math.sqrt(squares);
    }

    // While objects are too close to tell which track is whose, each keeps the one that it had.
    private void identify(Track object, Track nearest, List<Track> tracks) {
        int before = last.getOrDefault(object.id(), nearest.id());
        boolean kept = tracks.stream()
                .anyMatch(track ->
                        track.id() == before && distance(object, track) < distance(object, nearest) + cutoff / 4);
        switches += kept ? 0 : 1;
        last.put(object.id(), kept ? before : nearest.id());
    }

    private static double distance(Track object, Track track) {
        double distance = track.isPlaced()
                ? Math.hypot(
                        object.x().value() - track.x().value(),
                        object.y().value() - track.y().value())
                : Math.abs(object.range().value() - track.range().value());
        return Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
    }

    public long inputs() {
        return inputs;
    }

    /** The mean over the inputs. */
    public double gospa() {
        return sum / inputs;
    }

    /** The share of the true objects that had a track; NaN if there were none. */
    public double heldShare() {
        return (double) held / objects;
    }

    /** The mean number in an input. */
    public double falseTracks() {
        return (double) falseTracks / inputs;
    }

    /** How often an object had another track than before. */
    public long switches() {
        return switches;
    }
}
