package org.onebitradar.api.conic;

import java.util.List;

/** A constraint: the vector of the entries' values lies in a cone. */
public record Cone(Type type, List<Affine> entries) {
    /** The kinds of cone. */
    public enum Type {
        /** Every entry is at least 0. */
        NONNEGATIVE,
        /** The first entry is at least the Euclidean norm of the others. */
        SECOND_ORDER,
        /** The entries are the lower triangle, row by row, of a real symmetric positive semidefinite matrix. */
        SEMIDEFINITE
    }

    public Cone {
        entries = List.copyOf(entries);
    }

    /** The rows of a semidefinite cone's matrix; for other cones, the number of entries. */
    public int order() {
        return type == Type.SEMIDEFINITE ? (int) Math.sqrt(2.0 * entries.size()) : entries.size();
    }
}
