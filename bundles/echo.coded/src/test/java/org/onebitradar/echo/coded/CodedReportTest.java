package org.onebitradar.echo.coded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Covariance;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;

class CodedReportTest {
    private static Scatterer component(int group, double ndfError) {
        return Scatterer.of(0.1, 0.2, new Complex(1, 0))
                .withGroup(OptionalInt.of(group))
                .withCovariance(
                        Covariance.ofErrors(Map.of(Quantity.NSF, Double.POSITIVE_INFINITY, Quantity.NDF, ndfError)));
    }

    @Test
    void aComponentIsPlacedToABinOnlyWhereAnotherOfItsGroupIsPlaced() {
        CodedRadar radar = (CodedRadar) Scenario.standard(20, 1).sensor();
        List<Scatterer> all = List.of(
                component(1, Double.POSITIVE_INFINITY), component(1, 1e-4), component(2, Double.POSITIVE_INFINITY));
        Scatterer first = CodedReport.withinGroup(all.get(0), all, radar);
        assertEquals(1 / 36.0, first.error(Quantity.NDF), 1e-12);
        assertTrue(first.isUnbounded(Quantity.NSF));
        assertEquals(all.get(1), CodedReport.withinGroup(all.get(1), all, radar));
        assertTrue(CodedReport.withinGroup(all.get(2), all, radar).isUnbounded(Quantity.NDF));
    }
}
