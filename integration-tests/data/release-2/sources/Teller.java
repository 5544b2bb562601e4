package released;

import java.util.Locale;
import org.onebitradar.model.*;
import org.onebitradar.stream.*;

/** Prints what each outcome holds, read through the records of the second release. */
public class Teller implements Listener {
    public void accept(Outcome outcome) {
        if (outcome.input() instanceof Input.OfCapture given) {
            System.err.printf(
                    Locale.ROOT,
                    "TOLD capture %.1f %.1f %s%n",
                    given.recording().delays().get(0),
                    outcome.result().orElseThrow().estimate().delays().get(0),
                    outcome.frameResult().isPresent());
        } else {
            Input.OfFrame given = (Input.OfFrame) outcome.input();
            System.err.printf(
                    Locale.ROOT,
                    "TOLD frame %.1f %.1f %s%n",
                    given.truth().orElseThrow().get(0).range(),
                    outcome.frameResult().orElseThrow().cloud().points().get(0).range(),
                    outcome.result().isPresent());
        }
    }
}
