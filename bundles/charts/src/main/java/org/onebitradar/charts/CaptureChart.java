package org.onebitradar.charts;

import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.onebitradar.analysis.AngleDopplerMap;
import org.onebitradar.analysis.DelayDopplerMap;
import org.onebitradar.analysis.RangeAngleMap;
import org.onebitradar.analysis.WithoutLeakage;
import org.onebitradar.api.Findings;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;

/** The pictures of a capture with its estimates. Any leakage that was found is taken out of their maps. */
public final class CaptureChart {
    private CaptureChart() {}

    /** Over angle and Doppler, then with range over delay and Doppler, and then in metres from above. */
    public static List<JFreeChart> of(String title, Recorded recording, Findings findings) {
        Observation echoes = WithoutLeakage.of(recording.observation(), findings);
        Sensor sensor = echoes.sensor();
        List<Scatterer> targets = findings.scatterers();
        List<JFreeChart> charts = new ArrayList<>();
        charts.add(HeatChart.inSpeeds(
                HeatChart.angleDoppler(title, AngleDopplerMap.of(echoes), targets, recording.truth()), sensor));
        if (sensor.has(Quantity.DELAY)) {
            charts.add(HeatChart.inSpeeds(
                    HeatChart.delayDoppler(
                            "The highest level over all angles",
                            DelayDopplerMap.of(echoes),
                            targets,
                            recording.truth()),
                    sensor));
        }
        if (sensor.has(Quantity.RANGE) && sensor.tells(Quantity.AZIMUTH)) {
            charts.add(HeatChart.fromAbove("From above", RangeAngleMap.of(echoes), targets, recording.truth()));
        }
        return charts;
    }
}
