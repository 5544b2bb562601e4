package org.onebitradar.echo.coded;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.model.RadarCube;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.Diagnosable;
import org.onebitradar.likelihood.Diagnosis;
import org.onebitradar.likelihood.MisfitTest;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.search.AtomMoves;
import org.onebitradar.likelihood.search.Moves;
import org.onebitradar.likelihood.search.Proposer;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Observation;

/** A coded radar, for the one search and the one estimation, with any forecast for a {@link WarmStart}. */
public record CodedKind(RadarModel operator, Optional<Findings> forecast) implements Diagnosable {
    public CodedKind(RadarModel operator) {
        this(operator, Optional.empty());
    }

    @Override
    public Optional<Fit> start(SearchContext context, Fit empty) {
        return forecast.flatMap(expected -> WarmStart.of(context, empty, expected));
    }
    /** The default cap is between these. */
    private static final int LEAST_CAP = 32;

    private static final int MOST_CAP = 256;

    /** A radar with range may go up to four times as far, with one atom for so many measurements. */
    private static final int ROAD = 200;

    /** The multiplications that the exact Gram matrix of the paper's radar may take at the default cap. */
    private static final double GRAM_BUDGET = 1e10;

    @Override
    public Proposer proposer(Likelihood likelihood, double threshold, Progress progress) {
        // The paper's radar has one plane of NSF and NDF, which is small enough to be kept whole.
        return operator.plain().isPresent()
                ? new PlaneSpectrum(operator, likelihood, threshold)
                : new CubeSpectrum(operator, likelihood, threshold, progress);
    }

    @Override
    public Moves moves(SearchContext context) {
        AtomMoves atoms = new AtomMoves(context);
        CodedMoves own = new CodedMoves(context);
        LeakageMoves leakage = new LeakageMoves(context, operator);
        Rounds rounds = new Rounds(context, atoms);
        return new Moves(
                List.of(own::borrow, leakage::add),
                List.of(new ChannelMoves(context, operator)),
                rounds,
                List.of(rounds.unlessMapped(atoms::drop), rounds.unlessMapped(atoms::merge)),
                List.of(
                        fit -> own.clearRow(fit, rounds),
                        leakage::replace,
                        own::slide,
                        own::jump,
                        new Regrowth(context)));
    }

    @Override
    public Optional<Observation> withConverter(Observation given, Progress progress) {
        return ConverterInference.inferred(given, progress);
    }

    @Override
    public List<MisfitTest> tests() {
        return CodedTests.ALL;
    }

    @Override
    public Findings report(Diagnosis diagnosis) {
        return CodedReport.of(diagnosis);
    }

    /** The same atoms and noise level, with any leakage that the data show beside them. */
    public static Fit withLeakage(Fit known) {
        RadarModel model = RadarModel.of(known);
        SearchContext context = new Search(
                        new CodedKind(model), known.receiver(), everywhere(model, OptionalInt.empty()), Progress.NONE)
                .context();
        LeakageMoves leakage = new LeakageMoves(context, model);
        if (leakage.add(context.likelihood().evaluate(known)).findAny().isEmpty()) {
            return known;
        }
        Fit found = context.improve(context.refit(known), List.of(leakage::add));
        return known.with(
                RadarModel.of(found.scaled(known.receiver().rms() > 0 ? known.precision() / found.precision() : 1))
                        .leakage());
    }

    /** The rule that looks everywhere, with the default chance and cap. */
    public static SearchRule everywhere(RadarModel model, OptionalInt wanted) {
        return SearchRule.everywhere(model, SearchRule.FALSE_ALARM, capFor(model), wanted);
    }

    /** The default cap. */
    public static int capFor(RadarModel model) {
        double affordable = model.plain().isPresent()
                ? Math.sqrt(GRAM_BUDGET / model.paths().count()) / model.parameters()
                : MOST_CAP;
        double usual = Math.min(Math.min(MOST_CAP, affordable), 0.4 * Math.sqrt(model.freedom()));
        return (int) Math.max(
                Math.max(LEAST_CAP, usual), model.hasRange() ? Math.min(4 * MOST_CAP, model.freedom() / ROAD) : 0);
    }

    /**
     * Refuses a capture whose search cannot fit the heap. The figures were measured with a few targets. Each row of samples is
     * several arrays, which is what counts in a snapshot matrix.
     */
    public static void requireMemory(Observation capture) {
        CodedRadar radar = capture.sensor(CodedRadar.class);
        double samples = radar.rows() * (1130.0 + (capture.readings().areSigns() ? 40.0 : 60.0) * radar.samples());
        Memory.require(
                "the search",
                samples
                        + (RadarModel.isPlain(radar)
                                ? 144 * radar.antennas().aperture() * radar.slots()
                                : RadarCube.bytes(radar)));
    }
}
