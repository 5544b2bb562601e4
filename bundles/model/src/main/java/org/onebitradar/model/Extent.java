package org.onebitradar.model;

/** The three axes of an observation's samples, the last running fastest. For a frame they are its loops, channels and samples. */
public record Extent(int pulses, int receivers, int samples) {
    public Extent {
        if (pulses < 1 || receivers < 1 || samples < 1 || (double) pulses * receivers * samples > Integer.MAX_VALUE) {
            throw new InputException("samples cannot have the shape " + pulses + " x " + receivers + " x " + samples);
        }
    }

    /** Pulses times receivers. */
    public int rows() {
        return pulses * receivers;
    }

    public int size() {
        return rows() * samples;
    }

    /** An entry's three indices, for messages. */
    public String place(int index) {
        int row = index / samples;
        return "at [" + row / receivers + ", " + row % receivers + ", " + index % samples + "] (counting from 0)";
    }

    @Override
    public String toString() {
        return pulses + " x " + receivers + " x " + samples;
    }
}
