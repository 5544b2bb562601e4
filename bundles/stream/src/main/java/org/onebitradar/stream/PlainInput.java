package org.onebitradar.stream;

import java.util.List;
import org.onebitradar.model.Recorded;

record PlainInput(String label, Recorded recorded, List<String> warnings) implements Input {}
