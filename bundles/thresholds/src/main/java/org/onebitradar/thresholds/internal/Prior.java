package org.onebitradar.thresholds.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.CodedKind;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.AtomMoves;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.Background;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scatterer;

/** A belief about the scene, from which an echo can be predicted. */
record Prior(List<Scatterer> targets, List<Background.Path> leakage, double noiseSigma) {
    /** By a fresh likelihood search. */
    static Prior of(Observation bits, Progress progress) {
        return update(Optional.empty(), bits, true, progress);
    }

    /** A refit of an earlier belief to more bits. A fresh search competes with it if asked for, or if those bits were a surprise. */
    static Prior update(Optional<Prior> earlier, Observation bits, boolean fresh, Progress progress) {
        RadarModel model = new RadarModel(bits.sensor(CodedRadar.class));
        SearchRule rule = CodedKind.everywhere(model, OptionalInt.empty());
        Receiver receiver = Receiver.of(bits);
        Search search = new Search(new CodedKind(model), receiver, rule, progress.quiet());
        List<Fit> fits = new ArrayList<>();
        earlier.ifPresent(prior -> fits.add(new AtomMoves(search.context())
                .settle(
                        new Fit(
                                model.with(model.leakage().of(prior.leakage, prior.noiseSigma)),
                                receiver,
                                model.atoms(prior.targets, prior.noiseSigma),
                                1 / prior.noiseSigma),
                        List.of())));
        if (fresh || earlier.isEmpty() || earlier.get().isUpsetBy(fits.get(0))) {
            fits.add(search.rough());
        }
        Fit best = Collections.max(
                fits, Comparator.comparingDouble(search.context().criterion()::worth));
        return new Prior(
                best.atoms().stream()
                        .map(atom -> model.scatterer(atom, 1 / best.precision()))
                        .toList(),
                RadarModel.of(best).leakage().paths(1 / best.precision()),
                1 / best.precision());
    }

    private boolean isUpsetBy(Fit refit) {
        return refit.atoms().size() != targets.size() || refit.precision() * noiseSigma < 0.9;
    }

    /** The R x L echo of one pulse. */
    ComplexMatrix echo(CodedRadar radar, int pulse) {
        CodedRadar one = radar.pulseRange(pulse, pulse + 1);
        return Background.NONE.withLeakage(leakage).addedTo(one.echo(targets), one);
    }
}
