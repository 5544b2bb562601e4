package org.onebitradar.likelihood;

import java.util.Optional;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.search.SearchContext;

/** One way to tell that the model does not fit. */
@FunctionalInterface
public interface MisfitTest {
    Optional<Cause> cause(SearchContext context, Settlement settled);
}
