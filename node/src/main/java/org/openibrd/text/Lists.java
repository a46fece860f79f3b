package org.openibrd.text;

import java.util.List;
import java.util.function.Function;

/** For a look-up's many lists, which are nearly always empty. A stream over nothing still costs its setting up. */
public final class Lists {
    private Lists() {}

    public static <T, R> List<R> map(List<T> items, Function<T, R> function) {
        return items.isEmpty() ? List.of() : items.stream().map(function).toList();
    }
}
