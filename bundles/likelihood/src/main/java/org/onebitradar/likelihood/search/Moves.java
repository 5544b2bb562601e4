package org.onebitradar.likelihood.search;

import java.util.List;

/**
 * The moves of one kind of radar, beside those on the receivers that every search has. Each list is tried in its order.
 *
 * @param backgrounds those that allow for what atoms would otherwise try to mimic. Even a rough search tries them before it adds atoms
 * @param faults those that allow for the radar's own faults
 * @param addition the one that adds atoms
 * @param prunings those that make them fewer
 * @param rearrangements those that put atoms elsewhere
 */
public record Moves(
        List<Move> backgrounds, List<Move> faults, Move addition, List<Move> prunings, List<Move> rearrangements) {
    /** With the usual ways to add and to prune. */
    public Moves(AtomMoves atoms, List<Move> backgrounds, List<Move> faults, List<Move> rearrangements) {
        this(backgrounds, faults, atoms::add, List.of(atoms::drop, atoms::merge), rearrangements);
    }
}
