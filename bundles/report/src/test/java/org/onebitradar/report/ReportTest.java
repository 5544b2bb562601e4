package org.onebitradar.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Detection;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Fault;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Solution;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.Provenance;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Covariance;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.Target;
import org.onebitradar.testing.scenes.Services;

class ReportTest {
    private static Report report(Radar radar, List<Target> truth, Estimate estimate) {
        Sensor sensor = Legacy.coded(radar);
        return Report.of(
                "a.npz",
                Recorded.of(
                        Observation.of(sensor, Readings.ofSigns(sensor, part -> true)),
                        Optional.of(Legacy.scatterers(truth))),
                Answer.of(
                        LegacyServices.findings(estimate),
                        0.5,
                        List.of(new Provenance("estimator", "ml", "b", "1", Map.of()))));
    }

    @Test
    void aTargetIsToldInDegreesAndMetresASecond() {
        Scene scene = Services.scene(1, "carrier-hz=2.99792458e9", "pri-s=1e-3", "targets=0.25 0.2 | -0.3 0");
        Report report = report(
                scene.radar(),
                scene.targets(),
                Estimate.of(List.of(scene.targets().get(0))));
        assertEquals(30, report.targets().get(0).number("angle_deg"), 1e-9);
        assertEquals(10, report.targets().get(0).number("velocity_mps"), 1e-9);
        assertEquals(1, ((Fields) report.json().get("score")).number("missed"));
        assertTrue(report.text().contains("-0.30000") && report.text().contains("1 of 2 detected"), report.text());
    }

    @Test
    void anAngleHasItsErrorAndFaultsTheirKeys() {
        Scene scene = Services.scene(1, "targets=0.25 0.2");
        Estimate clean = new Estimate(
                List.of(new Detection(
                        scene.targets().get(0),
                        Optional.of(new Detection.StandardErrors(1e-4, 1, 1, 1)),
                        OptionalInt.empty())),
                OptionalDouble.empty(),
                List.of(),
                Optional.empty());
        Report report = report(scene.radar(), scene.targets(), clean);
        // The slope of asin(2 nsf) at 30 degrees.
        assertEquals(
                Math.toDegrees(2e-4 / Math.sqrt(0.75)), report.targets().get(0).number("angle_std"), 1e-8);
        assertTrue(report.text().contains("30.00  0.013"), report.text());
        assertEquals("[]", Json.of(report.json().get("faults")));
        Estimate faulty = clean.withFaults(List.of(
                new Fault(
                        Fault.OFFSET, "A.", OptionalInt.of(2), OptionalDouble.of(0.5), Map.of("re", -0.5, "kind", "x")),
                new Fault(Fault.MISFIT, "B.", OptionalInt.empty(), OptionalDouble.empty(), Map.of("cause", "c"))));
        assertEquals(
                "[{'kind':'offset','receiver':2,'value':0.5,'message':'A.','re':-0.5},{'kind':'misfit','message':'B.','cause':'c'}]",
                Json.of(report(scene.radar(), scene.targets(), faulty).json().get("faults"))
                        .replace('"', '\''));
    }

    @Test
    void aSolutionAtACoarseToleranceIsCalledARoughStart() {
        for (double tolerance : List.of(0.1, 0.01)) {
            Solution solution = new Solution(
                    ComplexMatrix.of(1, 1, (n, q) -> Complex.ZERO),
                    Optional.empty(),
                    Solution.Status.SOLVED,
                    1,
                    30,
                    Map.of("tolerance", tolerance));
            Report report = report(
                    Services.scene(1).radar(),
                    List.of(),
                    new Estimate(List.of(), OptionalDouble.empty(), List.of(), Optional.of(solution)));
            assertEquals(tolerance == 0.1, report.summary().contains("a rough start, not the optimum"));
            assertEquals(tolerance != 0.1, report.summary().contains("solved"));
            assertEquals(tolerance == 0.1, Json.of(report.json()).contains("\"rough_start\":true"));
        }
    }

    @Test
    void aPointWithNoAngleHasARangeAndNoPlace() {
        Scatterer point = Scatterer.of(0, 0.1, new Complex(1, 0)).withDelay(10);
        Scatterer unbounded = point.withCovariance(Covariance.ofErrors(Map.of(Quantity.NSF, Double.POSITIVE_INFINITY)));
        Sensor line = FrameDescription.of(Map.of("loops", "4", "targets", "none"))
                .scenario(1)
                .sensor();
        Sensor single = FrameDescription.of(Map.of("loops", "4", "targets", "none", "tx", "1", "rx", "1"))
                .scenario(1)
                .sensor();
        Fields ahead = TargetRow.of(line, point);
        assertEquals(ahead.number("range_m"), ahead.number("y_m"), 1e-9);
        for (Fields row : List.of(TargetRow.of(line, unbounded), TargetRow.of(single, point))) {
            assertEquals(ahead.number("range_m"), row.number("range_m"), 0.01);
            List.of("angle_deg", "x_m", "y_m", "z_m").forEach(key -> assertEquals(Double.NaN, row.number(key), key));
        }
    }
}
