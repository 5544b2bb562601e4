package org.onebitradar.likelihood.search;

import java.util.List;

/**
 * The moves of one kind of radar, beside those on atoms and receivers that every search has. Each list is tried in its order.
 *
 * @param backgrounds those that allow for what atoms would otherwise try to mimic. Even a rough search tries them before it adds atoms
 * @param faults those that allow for the radar's own faults
 * @param rearrangements those that put atoms elsewhere
 */
public record Moves(List<Move> backgrounds, List<Move> faults, List<Move> rearrangements) {}
