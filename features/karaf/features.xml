<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="onebit-radar">
  <feature name="onebit-core" version="1.0.0" description="The engine, estimators, solvers, strategies and files, with no graphics">
    <feature>scr</feature>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/2.23.0</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-numbers-core/1.2</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-numbers-fraction/1.2</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-numbers-gamma/1.2</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-csv/1.14.1</bundle>
    <bundle dependency="true">mvn:commons-io/commons-io/2.20.0</bundle>
    <bundle dependency="true">mvn:commons-codec/commons-codec/1.19.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.thirdparty.ejml/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.thirdparty.jtransforms/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.thirdparty.mfl/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.thirdparty.jhdf/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.model/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.api/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.numerics/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.io/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.likelihood/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.convex/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.conic/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.analysis/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.thresholds/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.solver.admm/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.solver.reference/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.backend.ipm/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.backend.sdpa/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.estimator.anm/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.estimator.ml/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.engine/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.metatype/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.report/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.study/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.fmcw/1.0.0</bundle>
  </feature>

  <feature name="onebit-charts" version="1.0.0" description="Pictures of results and studies">
    <feature>onebit-core</feature>
    <bundle>mvn:org.onebitradar/org.onebitradar.thirdparty.jfreechart/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.charts/1.0.0</bundle>
  </feature>

  <feature name="onebit-commands" version="1.0.0" description="Every command in Karaf's console, as onebit:NAME">
    <feature>shell</feature>
    <feature>onebit-charts</feature>
    <bundle dependency="true">mvn:info.picocli/picocli/4.7.7</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.plugins/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.commands/1.0.0</bundle>
    <bundle>mvn:org.onebitradar/org.onebitradar.shell/1.0.0</bundle>
  </feature>
</features>
