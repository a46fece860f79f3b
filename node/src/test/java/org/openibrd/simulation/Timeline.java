package org.openibrd.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Simulated time: what is due, in order, and a trace of what happened. */
final class Timeline {
    private record Event(long at, long order, Runnable action) {}

    private final PriorityQueue<Event> due =
            new PriorityQueue<>(Comparator.comparingLong(Event::at).thenComparingLong(Event::order));
    private final List<String> trace = new ArrayList<>();
    private long now;
    private long scheduled;

    /** Milliseconds since the start. */
    long now() {
        return now;
    }

    void after(long millis, Runnable action) {
        due.add(new Event(now + Math.max(0, millis), scheduled++, action));
    }

    /** Runs all that falls due meanwhile. An event may call this too, which is how others overtake a slow message. */
    void pass(long millis) {
        long end = now + millis;
        while (!due.isEmpty() && due.peek().at() <= end) {
            Event event = due.remove();
            now = Math.max(now, event.at());
            event.action().run();
        }
        now = Math.max(now, end);
    }

    void note(String what) {
        trace.add(now + " " + what);
    }

    List<String> trace() {
        return trace;
    }
}
