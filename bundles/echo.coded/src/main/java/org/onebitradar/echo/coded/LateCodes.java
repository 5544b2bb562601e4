package org.onebitradar.echo.coded;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.Settlement;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Quantity;

/** Tests for outer codes that are one pulse off. Each echo then splits into several, which may fit the data perfectly. */
final class LateCodes {
    private static final double PART = 0.05;

    private LateCodes() {}

    static Optional<Cause> cause(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        CodedRadar radar = RadarModel.of(fit).paths().radar();
        if (radar.txCodes().isEmpty() || !isSplit(fit)) {
            return Optional.empty();
        }
        // With the right codes, one target explains more than with any others. That is cheap to try.
        double alone = merit(context, fit, radar, 1) + context.criterion().atomPrice();
        return IntStream.of(1, -1)
                .mapToObj(lag -> shifted(radar, lag))
                .filter(other -> merit(context, fit, other, 1) > alone
                        && merit(context, fit, other, fit.atoms().size())
                                > merit(context, fit, radar, fit.atoms().size()))
                .findFirst()
                .map(other -> Cause.LATE_CODES);
    }

    // The parts of a split echo share its delay, and none has nearly all of its power.
    private static boolean isSplit(Fit fit) {
        int delay = fit.model().axis(Quantity.DELAY);
        return fit.atoms().stream()
                .max(Comparator.comparingDouble(Atom::power))
                .filter(top -> fit.atoms().stream()
                        .anyMatch(other -> !other.equals(top)
                                && other.power() > PART * top.power()
                                && fit.model().bins(top, other, delay) < 1))
                .isPresent();
    }

    private static CodedRadar shifted(CodedRadar radar, int lag) {
        int pulses = radar.pulses().size();
        return radar.withTxCodes(Optional.of(ComplexMatrix.of(
                pulses, radar.transmitters(), (p, m) -> radar.txCode(Math.floorMod(p + lag, pulses), m))));
    }

    private static double merit(SearchContext context, Fit fit, CodedRadar radar, int atoms) {
        SearchRule rule =
                new SearchRule(Optional.empty(), context.rule().threshold(), atoms, OptionalInt.empty(), false);
        Fit rough = new Search(
                        new CodedKind(new RadarModel(radar)),
                        fit.receiver(),
                        rule,
                        context.progress().quiet())
                .rough();
        return rough.merit() - context.criterion().atomPrice() * rough.atoms().size();
    }
}
