package org.openibrd.journal;

import java.util.List;

/**
 * Some lines of a log, the newest first. Paging is by place, so lines that arrive meanwhile shift nothing.
 *
 * @param next where the older lines start, or "" if there are none
 */
public record LogPage<T>(List<T> lines, String next) {
    public static final int SIZE = 50;

    /** A line, with the time and the row number that order it. */
    public record Placed<T>(long at, long number, T line) {}

    /** From the rows of a query that {@link LogFilter#bind} has limited. */
    public static <T> LogPage<T> of(List<Placed<T>> rows) {
        List<Placed<T>> shown = rows.subList(0, Math.min(SIZE, rows.size()));
        return new LogPage<>(
                shown.stream().map(Placed::line).toList(),
                rows.size() > SIZE
                        ? shown.getLast().at() + "." + shown.getLast().number()
                        : "");
    }
}
