package org.onebitradar.stream.shared;

import java.time.Duration;
import java.util.function.Function;
import org.onebitradar.api.ServiceException;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.shared.Swaps;
import org.onebitradar.model.InputException;

/** Binds services anew for each input, so that a swap or a new configuration holds from the next one on. */
final class Bindings {
    /** A service that is being replaced is missing for a moment. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private static final int MOST_TRIES = 100;

    private final Engine engine;
    private final Runnable refresh;

    /** Whether the last input found its services. If not, they are gone for good, and the next need not wait for them. */
    private volatile boolean found = true;

    Bindings(Engine engine, Runnable refresh) {
        this.engine = engine;
        this.refresh = refresh;
    }

    /** Takes in what has changed in the plug-in folder. No binding sees that half done. */
    synchronized void refresh() {
        refresh.run();
    }

    /** Binds and works, and does both again if a bundle left in the middle of the work. */
    <B, T> T with(Function<Engine, B> binder, Function<B, T> work) throws InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                return work.apply(patiently(binder));
            } catch (ServiceException e) {
                if (!Swaps.caused(e) || tries == MOST_TRIES) {
                    throw e;
                }
            }
        }
    }

    private <B> B patiently(Function<Engine, B> binder) throws InterruptedException {
        for (long start = System.nanoTime(); ; Thread.sleep(5)) {
            try {
                B bound = bind(binder);
                found = true;
                return bound;
            } catch (InputException e) {
                if (!found || System.nanoTime() - start > GRACE.toNanos()) {
                    found = false;
                    throw e;
                }
            }
        }
    }

    synchronized <B> B bind(Function<Engine, B> binder) {
        refresh();
        return binder.apply(engine);
    }
}
