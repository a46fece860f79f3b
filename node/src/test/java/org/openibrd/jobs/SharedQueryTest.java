package org.openibrd.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.openibrd.testing.Waits;
import org.openibrd.text.RefusedException;

class SharedQueryTest {
    private static final Duration LONG = Duration.ofMinutes(2);

    private record Sent(Set<String> keys, CompletableFuture<Map<String, List<String>>> answer) {}

    private final BlockingQueue<Sent> sent = new LinkedBlockingQueue<>();

    @Test
    void thoseWhoWaitShareTheNextQueryAndNeverOneThatHasBegun() throws Exception {
        SharedQuery<String> query = query(Duration.ofHours(1));
        FutureTask<List<String>> early = ask(query, "a");
        Sent first = next();
        List<FutureTask<List<String>>> later = List.of(ask(query, "a"), ask(query, "b"), ask(query, "c"));
        assertThat(sent).isEmpty();

        first.answer().complete(Map.of("a", List.of("old")));
        Sent second = next();
        second.answer().complete(Map.of("a", List.of("new"), "b", List.of("one", "two")));

        assertThat(first.keys()).containsExactly("a");
        assertThat(second.keys()).containsExactlyInAnyOrder("a", "b", "c");
        assertThat(early.get()).containsExactly("old");
        assertThat(later.get(0).get()).containsExactly("new");
        assertThat(later.get(1).get()).containsExactly("one", "two");
        assertThat(later.get(2).get()).isEmpty();
    }

    @Test
    void aFailureReachesAllWhoSharedTheQueryAndNobodyElse() throws Exception {
        SharedQuery<String> query = query(Duration.ofHours(1));
        ask(query, "a");
        Sent first = next();
        List<FutureTask<List<String>>> unlucky = List.of(ask(query, "b"), ask(query, "c"));
        first.answer().complete(Map.of());
        Sent second = next();
        FutureTask<List<String>> last = ask(query, "b");

        RefusedException away = RefusedException.unavailable("The database is away.");
        second.answer().completeExceptionally(away);
        next().answer().complete(Map.of("b", List.of("back")));

        assertThat(unlucky)
                .allSatisfy(call ->
                        assertThat(call).failsWithin(LONG).withThrowableThat().withCause(away));
        assertThat(last.get()).containsExactly("back");
    }

    @Test
    void aQueryThatHangsDoesNotHoldUpTheNext() throws Exception {
        SharedQuery<String> query = query(Duration.ofMillis(10));
        FutureTask<List<String>> stuck = ask(query, "a");
        Sent first = next();

        FutureTask<List<String>> after = ask(query, "b");
        next().answer().complete(Map.of("b", List.of("found")));

        assertThat(after.get()).containsExactly("found");
        assertThat(stuck).isNotDone();
        first.answer().complete(Map.of());
    }

    private SharedQuery<String> query(Duration patience) {
        return new SharedQuery<>(1, patience, keys -> {
            Sent query = new Sent(Set.copyOf(keys), new CompletableFuture<>());
            sent.add(query);
            return query.answer().join();
        });
    }

    private Sent next() throws InterruptedException {
        return sent.poll(LONG.toSeconds(), TimeUnit.SECONDS);
    }

    /** Returns once the call is waiting. */
    private static FutureTask<List<String>> ask(SharedQuery<String> query, String key) {
        FutureTask<List<String>> call = new FutureTask<>(() -> query.rows(key));
        Thread thread = Thread.ofPlatform().daemon().start(call);
        Waits.eventually(() -> assertThat(thread.getState()).isIn(Thread.State.WAITING, Thread.State.TIMED_WAITING));
        return call;
    }
}
