/**
 * The radar and its data, as immutable values.
 *
 * <p>Virtual element {@code n = m*N + r} (transmitter m, receiver r) and slot q count from 0, and the scene's matrix is
 * {@code X[n,q] = sum_k amplitude_k * exp(j*2*pi*(n*nsf_k + q*ndf_k))}. Samples, signs and thresholds are matrices with
 * one row for each sent pulse and active receiver, {@code row = pulse*R + i}, and one column for each of the L samples.
 */
@Export
@Version("1.3.0")
@NullMarked
package org.onebitradar.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
