package org.onebitradar.stream;

import java.util.List;
import java.util.Optional;
import org.onebitradar.api.Track;
import org.onebitradar.model.Recorded;

record PlainInput(String label, Recorded recorded, List<String> warnings, Optional<List<Track>> movers)
        implements Input {}
