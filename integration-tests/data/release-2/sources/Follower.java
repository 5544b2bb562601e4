package released;

import java.util.List;
import org.onebitradar.api.*;
import org.onebitradar.model.*;

/** Thresholds near the echo of the last capture's targets, and uniform ones where there is none. */
public class Follower implements ThresholdStrategy {
    public String name() {
        return "follower";
    }

    public Sequence start(Acquisition acquisition, Settings settings) {
        List<PastCapture> past = acquisition.past();
        if (past.isEmpty()) {
            return pulse -> acquisition.fill((r, l) -> acquisition.range().draw(acquisition.random()));
        }
        ComplexMatrix echo = acquisition.radar().echo(past.get(0).targetsNow());
        int rows = acquisition.radar().schedule().activeReceivers();
        return pulse -> {
            if (acquisition.earlier().map(bits -> bits.signs().rows()).orElse(0) != pulse * rows) {
                throw new IllegalStateException("the earlier bits are not those of " + pulse + " pulses");
            }
            return acquisition.fill((r, l) -> echo.get(pulse * rows + r, l).plus(acquisition.range().draw(acquisition.random()).times(0.2)));
        };
    }
}
