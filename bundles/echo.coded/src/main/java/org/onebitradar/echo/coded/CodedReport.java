package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Findings;
import org.onebitradar.echo.coded.model.Ambiguity;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.Diagnosis;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.search.Proposer;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Covariance;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Window;
import org.onebitradar.numerics.Probit;

/** The targets of a coded radar, with what the data cannot tell of them. */
final class CodedReport {
    /** An atom that paid its price by less than this may well be noise. */
    private static final double MARGINAL = 3;

    /** End-fire is this many standard errors away, or the side is in doubt. */
    private static final double END_FIRE = 4;

    /** The found targets' chances to have been missed may add up to this. */
    private static final double LIKELY_MISSED = 0.25;

    /** A delay up to this many standard errors beyond an end of the window is taken as at that end. */
    private static final double AT_THE_END = 4;

    /** So many weak targets among four times as many in all are the edge of a scene that goes on. */
    private static final int MANY_WEAK = 6;

    private CodedReport() {}

    static Findings of(Diagnosis diagnosis) {
        Fit fit = diagnosis.settled().fit();
        RadarModel model = RadarModel.of(fit);
        SearchContext context = diagnosis.context();
        // How many times stronger than the receivers' noise all is that lies around each atom.
        Map<Integer, Double> raised =
                diagnosis.settled().left().map(Proposer.Survey::floors).orElse(Map.of());
        List<Double> floors = IntStream.range(0, fit.atoms().size())
                .mapToObj(k -> Math.max(context.criterion().dispersion(), raised.getOrDefault(k, 1.0)))
                .toList();
        // Of an echo whose place and magnitude are both open, too little is known to call it a target.
        Set<Integer> unplaced =
                diagnosis.onlyALimit() && context.rule().wanted().isEmpty()
                        ? diagnosis.settled().rivals().keySet()
                        : Set.of();
        List<String> warnings = new ArrayList<>();
        if (diagnosis.finished()) {
            // Where the model does not fit, the weak targets are in doubt anyway, and a line for each would bury that.
            Stream.concat(
                            diagnosis.settled().rivals().entrySet().stream()
                                    .map(each -> ambiguous(model, fit.atoms().get(each.getKey()), each.getValue())
                                            + (unplaced.contains(each.getKey()) ? " It was left out." : "")),
                            targets(
                                    fit,
                                    diagnosis.covariance(),
                                    context.rule().threshold(),
                                    floors,
                                    Measurements.of(fit, context.likelihood()))
                                    .stream())
                    .limit(diagnosis.misfit().isPresent() ? 1 : Long.MAX_VALUE)
                    .forEach(warnings::add);
        }
        CodedRadar radar = model.paths().radar();
        Ambiguity.of(radar).ifPresent(warnings::add);
        List<Scatterer> found = Targets.of(
                fit, diagnosis.covariance(), floors, unplaced, context.rule().wanted());
        List<Scatterer> targets =
                found.stream().map(each -> withinGroup(each, found, radar)).toList();
        return Findings.of(model.hasRange() ? withinWindow(targets, radar, warnings) : targets)
                .withWarnings(warnings)
                .withWeakestMagnitude(unplaced.stream()
                        .mapToDouble(k -> model.scatterer(fit.atoms().get(k), 1 / fit.precision())
                                .magnitude())
                        .max()
                        .orElse(0));
    }

    // Two components of one object that nearly coincide have no errors of their own, but each lies within a bin of it.
    static Scatterer withinGroup(Scatterer found, List<Scatterer> all, CodedRadar radar) {
        List<Quantity> parameters = found.covariance().parameters();
        Predicate<Quantity> placed = quantity -> Quantity.COORDINATES.contains(quantity)
                && found.isUnbounded(quantity)
                && found.group().isPresent()
                && all.stream().anyMatch(other -> other.group().equals(found.group()) && !other.isUnbounded(quantity));
        return found.withCovariance(Covariance.of(
                parameters,
                (i, j) -> i.equals(j) && placed.test(parameters.get(i))
                        ? Math.pow(radar.bin(parameters.get(i)), 2)
                        : found.covariance().between(parameters.get(i), parameters.get(j))));
    }

    static List<Scatterer> withinWindow(List<Scatterer> components, CodedRadar radar, List<String> lines) {
        Window window = radar.window();
        List<Scatterer> placed = new ArrayList<>();
        for (Scatterer found : components) {
            double delay = found.get(Quantity.DELAY);
            double within = Math.max(0, Math.min(radar.longestDelay(), delay));
            if (Math.abs(delay - within) > AT_THE_END * found.error(Quantity.DELAY) + 1e-6) {
                lines.add(String.format(
                        Locale.ROOT,
                        "A target is at the delay %.2f, outside %s 0 to %.0f, so %s.",
                        delay,
                        radar.maxDelay().isPresent() ? "max_delay's" : "the window's",
                        radar.longestDelay(),
                        radar.maxDelay().isPresent()
                                ? "it may be an alias of one elsewhere"
                                : "a part of its echo is cut off and its values may be wrong"));
                within = delay;
            }
            if (window.periodic() && window.samples() - delay < AT_THE_END * found.error(Quantity.DELAY)) {
                lines.add(String.format(
                        Locale.ROOT,
                        "The target at the delay %.3f may as well be at 0, as the codes repeat after %d samples.",
                        delay,
                        window.samples()));
            }
            placed.add(found.withDelay(within));
        }
        return placed;
    }

    /** Of a radar's single targets. */
    private static List<String> targets(
            Fit fit, InverseFisher covariance, double threshold, List<Double> floors, double measurements) {
        RadarModel model = RadarModel.of(fit);
        List<String> warnings = new ArrayList<>();
        Aperture across = model.axes().get(Operator.NSF);
        double missed = 0;
        // Where weak targets are many, the scene goes on below them, and none of them is likely to be noise. The
        // weakest magnitude tells of the rest.
        boolean continuum = fit.atoms().size() >= 4 * MANY_WEAK
                && IntStream.range(0, fit.atoms().size())
                                .filter(k -> covariance.strength(k) < 2 * threshold * floors.get(k))
                                .count()
                        >= MANY_WEAK;
        for (int k = 0; k < fit.atoms().size(); k++) {
            Atom atom = fit.atoms().get(k);
            double dispersion = floors.get(k);
            double atomPrice = threshold * dispersion;
            double error = Math.sqrt(dispersion * covariance.frequency(k, Operator.NSF));
            if (across.periodic()
                    && across.size() > 1
                    && 0.5 - Math.abs(Cycles.wrap(atom.frequency(Operator.NSF))) < END_FIRE * error
                    && Double.isFinite(error)) {
                warnings.add(name(model, atom)
                        + " is at end-fire, where +90 and -90 degrees look alike, so its side cannot be told.");
            }
            if (!continuum && covariance.strength(k) < atomPrice + MARGINAL * dispersion + 1) {
                warnings.add(name(model, atom) + " barely stands out, and may be noise.");
            }
            // The root of a strength scatters about its true value as a margin does.
            missed += Math.exp(
                    Probit.log((Math.sqrt(atomPrice) - Math.sqrt(covariance.strength(k))) / Math.sqrt(dispersion)));
        }
        if (missed > LIKELY_MISSED && !continuum) {
            warnings.add(
                    "The weakest targets are near the limit of detection, so others like them may have been missed.");
        }
        if (fit.atoms().size() > 1 && fit.parameters() > 1.2 * measurements) {
            warnings.add("There are only " + Math.round(measurements) + " independent measurements for "
                    + fit.atoms().size() + " targets, so quite other targets may explain them as well.");
        }
        return warnings;
    }

    /** That a target could as well be at other places. */
    private static String ambiguous(RadarModel model, Atom atom, List<Atom> others) {
        return name(model, atom) + " is ambiguous: these antennas" + (model.hasRange() ? ", codes" : "")
                + " and pulses cannot tell it from one at "
                + others.stream().map(other -> place(model, other)).distinct().collect(Collectors.joining(", or at "))
                + ".";
    }

    private static String name(RadarModel model, Atom atom) {
        return "The target at " + place(model, atom);
    }

    private static String place(RadarModel model, Atom atom) {
        Scatterer one = model.scatterer(atom, 1);
        return (model.hasRange() ? String.format(Locale.ROOT, "delay %.2f, ", one.get(Quantity.DELAY)) : "")
                + String.format(Locale.ROOT, "%.1f degrees", one.get(Quantity.AZIMUTH))
                + (one.has(Quantity.NEF)
                        ? String.format(Locale.ROOT, ", %.1f degrees up", one.get(Quantity.ELEVATION))
                        : "")
                + String.format(Locale.ROOT, " and NDF %.3f", one.ndf());
    }
}
