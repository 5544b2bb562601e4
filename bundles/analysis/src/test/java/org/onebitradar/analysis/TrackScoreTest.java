package org.onebitradar.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Track;

class TrackScoreTest {
    private static Track at(int id, double x, double y) {
        return Track.exactly(id, x, y, 0, 0);
    }

    @Test
    void gospaChargesHalfTheSquaredCutoffForAMissAndForAFalseTrack() {
        TrackScore score = new TrackScore(2);
        // The squares are 1 and 2 for the two that are held, and 2 each for the miss and the false track.
        assertEquals(
                Math.sqrt(7),
                score.add(
                        List.of(at(1, 0, 10), at(2, 0, 20), at(3, 0, 30)),
                        List.of(at(7, 1, 21), at(8, 1, 10), at(9, 5, 50))),
                1e-12);
        assertEquals(List.of(2 / 3.0, 1.0), List.of(score.heldShare(), score.falseTracks()));
    }

    @Test
    void aNewNumberIsASwitchAlsoAfterAGap() {
        TrackScore score = new TrackScore(2);
        List<Track> truth = List.of(at(1, 0, 10));
        List.of(List.of(at(4, 0, 10)), List.<Track>of(), List.of(at(4, 0, 10)), List.<Track>of(), List.of(at(5, 0, 10)))
                .forEach(tracks -> score.add(truth, tracks));
        assertEquals(1, score.switches());
    }
}
