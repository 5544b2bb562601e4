package org.onebitradar.fmcw;

import org.onebitradar.model.Complex;

/**
 * One element of the line.
 *
 * @param index its place in the recording
 * @param delay when its transmitter sends, as a share of the loop
 * @param gain what it makes of a unit echo: one over its calibration factor
 */
record Channel(int index, double delay, Complex gain) {}
