package org.onebitradar.imagej.internal;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.Optional;
import org.onebitradar.model.Recorded;

/** A capture that travels with its images, so that the next command can use the one in front. */
record Shown(String name, Recorded recording) {
    private static final String PROPERTY = "onebit.capture";

    static Optional<Shown> inFront() {
        return Optional.ofNullable(WindowManager.getCurrentImage())
                .map(image -> image.getProperty(PROPERTY))
                .filter(Shown.class::isInstance)
                .map(Shown.class::cast);
    }

    ImagePlus on(ImagePlus image) {
        image.setProperty(PROPERTY, this);
        return image;
    }
}
