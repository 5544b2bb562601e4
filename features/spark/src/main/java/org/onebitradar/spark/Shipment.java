package org.onebitradar.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What every executor needs for one study.
 *
 * @param plugins the files of the plug-in folder by name, oldest first
 */
record Shipment(List<String> request, Map<String, byte[]> plugins) implements Serializable {}
